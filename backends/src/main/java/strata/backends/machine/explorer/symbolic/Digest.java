package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;

/** A running 128-bit hash. Terms and states with equal digests are taken to be equal. */
public final class Digest {
    private long high = 0x243F6A8885A308D3L;
    private long low = 0x13198A2E03707344L;

    /** A finished hash. */
    public record Value(long high, long low) {}

    public Digest add(long word) {
        high = mix(high + word);
        low = mix(Long.rotateLeft(low, 29) ^ (word * 0x9E3779B97F4A7C15L)) + 1;
        return this;
    }

    public Digest add(Value other) {
        return add(other.high).add(other.low);
    }

    Digest add(BigInteger number) {
        add(number.bitLength());
        for (int shift = 0; shift <= number.bitLength(); shift += Long.SIZE) {
            add(number.shiftRight(shift).longValue());
        }
        return this;
    }

    public Value value() {
        return new Value(high, low);
    }

    /** A bijection that spreads every bit over the word. */
    public static long mix(long word) {
        long first = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
        long second = (first ^ (first >>> 27)) * 0x94D049BB133111EBL;
        return second ^ (second >>> 31);
    }

    /** A digest lives for one run only, so a constant's position identifies it. */
    @SuppressWarnings("EnumOrdinal")
    public Digest add(Enum<?> constant) {
        return add(constant.ordinal());
    }
}
