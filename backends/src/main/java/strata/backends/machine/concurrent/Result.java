package strata.backends.machine.concurrent;

import strata.dsl.source.Range;

/** How a step ended. */
public sealed interface Result {
    /** The endings that carry nothing more. */
    enum Plain implements Result {
        MOVED,
        /** A guard was false, so the step cannot be taken. */
        BLOCKED,
        /** The program has ended. */
        FINISHED
    }

    /** An assumption was false. */
    record Pruned(Range place) implements Result {}

    record Failed(Violation violation) implements Result {}

    /** The program goes on, and the search cannot follow. */
    record Cut(Range place, String reason) implements Result {}

    record Unsupported(Range place, String reason) implements Result {}
}
