package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;

/**
 * The numbers of some symbols. It takes room for the span from the least to the greatest only, as a run may make thousands.
 *
 * @param bits bit 0 stands for {@code least}, and is set unless the set is empty
 */
public record SymbolSet(int least, BigInteger bits) {
    public static final SymbolSet NONE = new SymbolSet(0, BigInteger.ZERO);

    static SymbolSet of(int number) {
        return new SymbolSet(number, BigInteger.ONE);
    }

    public boolean contains(int number) {
        return number >= least && bits.testBit(number - least);
    }

    int size() {
        return bits.bitCount();
    }

    /** The least number above all of them. */
    public int end() {
        return least + bits.bitLength();
    }

    public SymbolSet union(SymbolSet other) {
        if (bits.signum() == 0 || other.bits.signum() == 0) {
            return bits.signum() == 0 ? other : this;
        }
        int from = Math.min(least, other.least);
        return new SymbolSet(from, from(from).or(other.from(from)));
    }

    boolean meets(SymbolSet other) {
        int from = Math.max(least, other.least);
        return from(from).and(other.from(from)).signum() != 0;
    }

    SymbolSet without(SymbolSet other) {
        BigInteger rest = bits.andNot(other.from(least));
        return rest.signum() == 0
                ? NONE
                : new SymbolSet(least + rest.getLowestSetBit(), rest.shiftRight(rest.getLowestSetBit()));
    }

    /** The members from a number on, which bit 0 stands for. */
    private BigInteger from(int number) {
        return bits.shiftLeft(least - number);
    }
}
