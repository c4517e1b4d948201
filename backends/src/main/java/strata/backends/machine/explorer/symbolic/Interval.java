package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Rational;

/** The integers between two limits, of which either may be missing. */
public record Interval(@Nullable BigInteger low, @Nullable BigInteger high) {
    public static final Interval ALL = new Interval(null, null);

    public static Interval of(long low, long high) {
        return new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high));
    }

    public static Interval of(Cell cell) {
        return cell.isBounded() ? new Interval(cell.min(), cell.max()) : ALL;
    }

    static Interval at(BigInteger value) {
        return new Interval(value, value);
    }

    public boolean isEmpty() {
        return low != null && high != null && low.compareTo(high) > 0;
    }

    public boolean hasAtMost(long count) {
        return low != null && high != null && high.subtract(low).compareTo(BigInteger.valueOf(count)) < 0;
    }

    public boolean contains(Interval other) {
        return meet(other).equals(other);
    }

    public BigInteger nearestZero() {
        return low != null && low.signum() > 0 ? low : high != null && high.signum() < 0 ? high : BigInteger.ZERO;
    }

    Interval meet(Interval other) {
        return new Interval(
                low == null ? other.low : other.low == null ? low : low.max(other.low),
                high == null ? other.high : other.high == null ? high : high.min(other.high));
    }

    Interval join(Interval other) {
        return new Interval(
                low == null || other.low == null ? null : low.min(other.low),
                high == null || other.high == null ? null : high.max(other.high));
    }

    Interval plus(Interval other) {
        return new Interval(
                low == null || other.low == null ? null : low.add(other.low),
                high == null || other.high == null ? null : high.add(other.high));
    }

    Interval scaled(BigInteger factor) {
        BigInteger first = low == null ? null : low.multiply(factor);
        BigInteger second = high == null ? null : high.multiply(factor);
        return factor.signum() < 0 ? new Interval(second, first) : new Interval(first, second);
    }

    Interval times(Interval other) {
        if (low == null || high == null) {
            return low != null && other.low != null && low.signum() >= 0 && other.low.signum() >= 0
                    ? new Interval(low.multiply(other.low), null)
                    : ALL;
        }
        return other.scaled(low).join(other.scaled(high));
    }

    /** Rounds down, for a positive divisor. */
    Interval dividedBy(BigInteger divisor) {
        return new Interval(
                low == null ? null : new Rational(low, divisor).floor(),
                high == null ? null : new Rational(high, divisor).floor());
    }
}
