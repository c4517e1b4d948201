package strata.backends.machine.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.concurrent.Setup;

/** A run from the start, with every choice that it makes. */
public record Trace(Setup setup, List<Step> steps) {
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

    /** The steps to some state, the last first. States share the links that they have in common. */
    record Link(Step step, @Nullable Link earlier, int length) {
        static Link after(@Nullable Link earlier, Step step) {
            return new Link(step, earlier, earlier == null ? 1 : earlier.length + 1);
        }
    }

    static Trace of(Setup setup, @Nullable Link last) {
        List<Step> steps = new ArrayList<>();
        for (Link link = last; link != null; link = link.earlier()) {
            steps.add(link.step());
        }
        return new Trace(setup, steps.reversed());
    }
}
