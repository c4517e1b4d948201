package strata.backends.machine.search;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what a step does, apart from the state and the tape.
 *
 * @param quantum how many locks and atomic accesses a thread passes before others may run
 * @param policies the way in which the implementation makes each of its choices, where that is not the first
 * @param racyLines the lines whose accesses are scheduling points, as they race and races are no errors
 */
public record SearchSetup(
        Deadlocks deadlocks,
        int processBound,
        int teamSize,
        @Nullable Reassignment reassignment,
        int quantum,
        Inputs inputs,
        Map<String, Integer> policies,
        Set<Integer> racyLines) {
    public SearchSetup {
        racyLines = Collections.unmodifiableSet(new TreeSet<>(racyLines));
        policies = Collections.unmodifiableMap(new TreeMap<>(policies));
    }

    /** Which states count as deadlocks. */
    public enum Deadlocks {
        /** No process can move. */
        ABSOLUTE,
        /** None could if sends waited for their receives. */
        POTENTIAL,
        NONE
    }

    public SearchSetup withTeam(int size, @Nullable Reassignment change) {
        return new SearchSetup(deadlocks, processBound, size, change, quantum, inputs, policies, racyLines);
    }

    public SearchSetup with(int passes, Inputs values) {
        return new SearchSetup(deadlocks, processBound, teamSize, reassignment, passes, values, policies, racyLines);
    }

    public SearchSetup withPolicies(Map<String, Integer> ways) {
        return new SearchSetup(deadlocks, processBound, teamSize, reassignment, quantum, inputs, ways, racyLines);
    }

    public SearchSetup withRacyLines(Set<Integer> lines) {
        return new SearchSetup(deadlocks, processBound, teamSize, reassignment, quantum, inputs, policies, lines);
    }
}
