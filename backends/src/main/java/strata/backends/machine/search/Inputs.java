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
 * @param isUsual whether random numbers, clocks and standard input give what they usually do, and not any value
 */
public record Inputs(OptionalLong seed, @Nullable Map<Unknown, Rational> given, boolean isUsual) {
    public static final Inputs SYMBOLIC = new Inputs(OptionalLong.empty(), null, false);
    public static final Inputs USUAL = new Inputs(OptionalLong.empty(), null, true);

    public Inputs sampled(long start) {
        return new Inputs(OptionalLong.of(start), given, isUsual);
    }

    /** An open value: its position among those of the run, and its offset if it is in arbitrary memory, else -1. */
    public record Unknown(int number, long offset) {}
}
