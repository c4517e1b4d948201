package strata.driver.verdict;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Mark;

/**
 * The result of one check.
 *
 * @param certainty present on a failure
 * @param model the values under which an assert fails or a cover holds
 * @param marks the approximations that can influence the check
 * @param conditions checks that did not pass in this run, and that this one's proof took for granted
 * @param doubt why the verdict is unknown
 */
public record CheckResult(
        CheckId id,
        Verdict verdict,
        Outcome outcome,
        Level level,
        @Nullable Certainty certainty,
        Map<String, String> model,
        List<Mark> marks,
        List<CheckId> conditions,
        @Nullable Doubt doubt) {
    /** Why there is no verdict. */
    public record Doubt(Cause cause, String message) {}

    /** The solver's fault and its time-out are errors in every mode. */
    public enum Cause {
        UNDECIDED,
        TIMEOUT,
        SOLVER_FAULT
    }

    public CheckResult {
        model = Collections.unmodifiableMap(new LinkedHashMap<>(model));
        marks = List.copyOf(marks);
        conditions = List.copyOf(conditions);
    }

    public Soundness soundness() {
        return Soundness.of(marks);
    }
}
