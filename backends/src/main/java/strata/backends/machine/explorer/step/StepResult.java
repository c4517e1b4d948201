package strata.backends.machine.explorer.step;

import strata.backends.machine.search.Violation;
import strata.dsl.source.Range;

/** How a step ended. */
public sealed interface StepResult {
    /** The endings that carry nothing more. */
    enum Plain implements StepResult {
        MOVED,
        /** A guard was false, so the step cannot be taken. */
        BLOCKED,
        /** The program has ended. */
        FINISHED
    }

    /** An assumption was false. */
    record Pruned(Range place) implements StepResult {}

    record Failed(Violation violation) implements StepResult {}

    /** The program goes on, and the search cannot follow. */
    record Cut(Range place, String reason) implements StepResult {}

    record Unsupported(Range place, String reason) implements StepResult {}
}
