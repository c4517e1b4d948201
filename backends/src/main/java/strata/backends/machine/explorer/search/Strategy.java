package strata.backends.machine.explorer.search;

import java.util.OptionalInt;

/**
 * How far and in what order to search.
 *
 * @param errorBound how many different errors end the search
 * @param shortest whether to search breadth first and without reduction, so that each trace is a shortest one
 * @param reduces whether to leave out orders of independent steps
 * @param threads the largest team size, if the user chose it
 * @param schedules how many schedules to run where there are too many orders of locks to try all, if the user chose it; 0 for all
 * @param wantsAllValues whether to search the environment's values without a budget
 */
public record Strategy(
        int errorBound,
        boolean shortest,
        boolean reduces,
        int maxDepth,
        OptionalInt threads,
        OptionalInt schedules,
        boolean wantsAllValues) {
    public static final Strategy DEFAULT =
            new Strategy(1, false, true, Integer.MAX_VALUE, OptionalInt.empty(), OptionalInt.empty(), false);
}
