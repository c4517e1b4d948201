package strata.backends.machine.sequential;

import java.util.List;
import java.util.Map;
import strata.backends.machine.Trail;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Mark;
import strata.dsl.source.Range;

/**
 * What one run did.
 *
 * @param checks each check that the run met, with the worst that it saw of it; a cover only if it was satisfied
 */
public record Execution(Ending ending, List<Observation> checks, long steps) {
    public Execution {
        checks = List.copyOf(checks);
    }

    /** Why the run ended. */
    public sealed interface Ending {}

    /**
     * The entry returned.
     *
     * @param outputs the entry's out and inout parameters, and the globals that it may change
     */
    public record Returned(Map<String, Value> outputs) implements Ending {}

    /** An assert failed. */
    public record Failed() implements Ending {}

    /** An assumption was false, so the program has no such run. */
    public record Blocked(Range place) implements Ending {}

    public record OutOfFuel(Range place) implements Ending {}

    /** The machine cannot go on, though the program can. */
    public record Stuck(Range place, String reason) implements Ending {}

    /** How a check went. */
    public sealed interface Finding {}

    public record Held() implements Finding {}

    /**
     * The assert was false.
     *
     * @param doubts why this run may not be one of the source program's
     * @param callers the calls that were open, innermost first, each with its related places
     */
    public record Violated(Map<String, Value> values, List<Mark> doubts, List<Range> callers, Trail path)
            implements Finding {}

    public record Open(String reason) implements Finding {}

    public record Observation(String procedure, Stmt.Check check, Finding finding) {}
}
