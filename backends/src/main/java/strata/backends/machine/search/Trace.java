package strata.backends.machine.search;

import java.util.List;

/** A run from the start, with every choice that it makes. */
public record Trace(SearchSetup setup, List<Step> steps) {
    public Trace {
        steps = List.copyOf(steps);
    }

    /**
     * One step.
     *
     * @param pause the lap at which it paused, or -1 if it reached a scheduling point
     */
    public record Step(int process, List<Integer> picks, List<Boolean> branches, long pause) {
        public Step {
            picks = List.copyOf(picks);
            branches = List.copyOf(branches);
        }
    }
}
