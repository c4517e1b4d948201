package strata.driver.infer.numeric;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/** Upper bounds on the differences of some numbered variables, of which number 0 is always 0. Bounds that follow are kept explicit. */
final class Zone {
    /** No bound. A number near it is taken for it, which only loses a bound. */
    static final long NONE = 1L << 61;

    private final long[][] bounds;

    Zone(int variables) {
        bounds = new long[variables][variables];
        for (int i = 0; i < variables; i++) {
            Arrays.fill(bounds[i], NONE);
            bounds[i][i] = 0;
        }
    }

    private Zone(long[][] bounds) {
        this.bounds = bounds;
    }

    static long plus(long left, long right) {
        return left >= NONE || right >= NONE || Math.abs(left + right) >= NONE ? NONE : left + right;
    }

    static long of(BigInteger bound) {
        return bound.bitLength() < 61 ? bound.longValue() : NONE;
    }

    Zone copy() {
        long[][] copy = new long[bounds.length][];
        Arrays.setAll(copy, i -> bounds[i].clone());
        return new Zone(copy);
    }

    /** The most that {@code x - y} can be. */
    long bound(int x, int y) {
        return bounds[x][y];
    }

    /** Adds {@code x - y <= bound}, and tells whether any values are left. */
    boolean constrain(int x, int y, long bound) {
        if (plus(bound, bounds[y][x]) < 0) {
            return false;
        }
        for (int i = 0; bound < NONE && i < bounds.length; i++) {
            long toY = plus(bounds[i][x], bound);
            if (toY < bounds[i][y]) {
                for (int j = 0; j < bounds.length; j++) {
                    bounds[i][j] = Math.min(bounds[i][j], plus(toY, bounds[y][j]));
                }
            }
        }
        return true;
    }

    /** Gives {@code x} the bounds that {@code y + offset} has in an earlier zone, which differs from this one only in {@code x}. */
    void shift(int x, Zone earlier, int y, BigInteger offset) {
        for (int other = 0; other < bounds.length; other++) {
            if (other != x) {
                bounds[x][other] = plus(earlier.bounds[y][other], of(offset));
                bounds[other][x] = plus(earlier.bounds[other][y], of(offset.negate()));
            }
        }
    }

    void forget(int x) {
        for (int other = 0; other < bounds.length; other++) {
            bounds[x][other] = other == x ? 0 : NONE;
            bounds[other][x] = other == x ? 0 : NONE;
        }
    }

    Zone join(Zone other) {
        return merge(other, Math::max);
    }

    /** Drops each bound that has grown. */
    Zone widen(Zone later) {
        return merge(later, (before, after) -> after > before ? NONE : before);
    }

    private Zone merge(Zone other, LongBinaryOperator pick) {
        long[][] merged = new long[bounds.length][bounds.length];
        for (int i = 0; i < bounds.length; i++) {
            for (int j = 0; j < bounds.length; j++) {
                merged[i][j] = pick.applyAsLong(bounds[i][j], other.bounds[i][j]);
            }
        }
        return new Zone(merged);
    }

    boolean isSame(Zone other) {
        return Arrays.deepEquals(bounds, other.bounds);
    }
}
