package strata.backends.solver;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What came of one query. Only {@link Sat} and {@link Unsat} say anything about the program. */
public sealed interface Answer {
    /**
     * There is a model.
     *
     * @param model the values of the query's shown terms, as Core text
     */
    record Sat(Map<String, String> model) implements Answer {
        public Sat {
            model = Collections.unmodifiableMap(new LinkedHashMap<>(model));
        }
    }

    record Unsat() implements Answer {}

    record Unknown(String reason) implements Answer {}

    record Timeout(Duration limit) implements Answer {}

    /** The memory limit, or the deadline of the whole run, was reached. */
    record Exhausted(String reason) implements Answer {}

    /** The solver crashed, or rejected a command. */
    record Failure(String message) implements Answer {}

    default boolean isDecided() {
        return this instanceof Sat || this instanceof Unsat;
    }
}
