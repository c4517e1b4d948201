package strata.backends.machine.search;

import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Rational;

/**
 * Where the values come from that the program leaves open. By default they are symbols.
 *
 * @param seed makes drawn numbers and undefined values pseudo-random; no assumption is meant to constrain those
 * @param given values for the symbols, a float as the bits of a double; what it lacks is as near to 0 as it can be
 */
public record Inputs(OptionalLong seed, @Nullable Map<Unknown, Rational> given) {
    public static final Inputs SYMBOLIC = new Inputs(OptionalLong.empty(), null);

    public static Inputs sampled(long seed) {
        return new Inputs(OptionalLong.of(seed), null);
    }

    /** An open value: its position among those of the run, and its offset if it is in arbitrary memory, else -1. */
    public record Unknown(int number, long offset) {}
}
