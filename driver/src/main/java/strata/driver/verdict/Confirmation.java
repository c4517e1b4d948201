package strata.driver.verdict;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.Trail;
import strata.backends.machine.search.Story;

/** What came of the search for a run that fails a check. A depth counts the iterations of each loop and the levels of each recursion. */
public sealed interface Confirmation {
    /**
     * The machine ran into the failure.
     *
     * @param command the words of the command that does so again
     * @param values the inputs, and the variables at the check
     * @param entry the procedure that was run
     * @param inputs its inputs, as Core expressions
     */
    record Reproduced(
            List<String> command,
            Trail path,
            Map<String, String> values,
            @Nullable String entry,
            Map<String, String> inputs)
            implements Confirmation {
        public Reproduced(List<String> command, Trail path, Map<String, String> values) {
            this(command, path, values, null, Map.of());
        }

        public Reproduced {
            command = List.copyOf(command);
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    /** The explorer found this run. */
    record Traced(Story story) implements Confirmation {}

    /** No run fails the check, however long. */
    record Impossible() implements Confirmation {}

    /** No run within the depth fails the check, and the search went no further. */
    record NotWithin(int depth) implements Confirmation {}

    /**
     * A run may fail the check, but none was reproduced.
     *
     * @param depth the depth within which none does, or 0
     */
    record Inconclusive(int depth, String reason) implements Confirmation {}

    /** The depth within which no run fails the check. */
    default int clearDepth() {
        return switch (this) {
            case Reproduced reproduced -> 0;
            case Traced traced -> 0;
            case Impossible impossible -> Integer.MAX_VALUE;
            case NotWithin(int depth) -> depth;
            case Inconclusive open -> open.depth();
        };
    }
}
