package strata.transforms.quantitative;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Rational;
import strata.dsl.meta.Direction;

/** Limits on a number. A missing limit is infinite. */
record Interval(@Nullable Rational low, @Nullable Rational high) {
    static final Interval ALL = new Interval(null, null);
    static final Interval UNSIGNED = new Interval(Rational.of(BigInteger.ZERO), null);

    Interval plus(Interval other) {
        return new Interval(both(low, other.low, Rational::add), both(high, other.high, Rational::add));
    }

    /** The factor is not 0. */
    Interval times(Rational factor) {
        Rational first = both(low, factor, Rational::multiply);
        Rational second = both(high, factor, Rational::multiply);
        return factor.signum() > 0 ? new Interval(first, second) : new Interval(second, first);
    }

    Interval hull(Interval other) {
        return new Interval(both(low, other.low, Interval::min), both(high, other.high, Interval::max));
    }

    Interval within(Interval other) {
        return new Interval(either(low, other.low, Interval::max), either(high, other.high, Interval::min));
    }

    /** Limits on the smaller of two numbers, or for an upper bound the larger. */
    Interval meet(Direction direction, Interval other) {
        return direction == Direction.LOWER
                ? new Interval(hull(other).low, within(other).high)
                : new Interval(within(other).low, hull(other).high);
    }

    boolean isUnsigned() {
        return low != null && low.signum() >= 0;
    }

    boolean isNegative() {
        return high != null && high.signum() < 0;
    }

    private static Rational min(Rational left, Rational right) {
        return left.compareTo(right) <= 0 ? left : right;
    }

    private static Rational max(Rational left, Rational right) {
        return left.compareTo(right) >= 0 ? left : right;
    }

    private static @Nullable Rational both(
            @Nullable Rational left, @Nullable Rational right, BinaryOperator<Rational> combine) {
        return left == null || right == null ? null : combine.apply(left, right);
    }

    private static @Nullable Rational either(
            @Nullable Rational left, @Nullable Rational right, BinaryOperator<Rational> combine) {
        return left == null ? right : right == null ? left : combine.apply(left, right);
    }
}
