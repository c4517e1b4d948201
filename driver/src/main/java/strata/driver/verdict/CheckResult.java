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
 * @param confirmation what came of the search for a failing run, if one was made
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
        @Nullable Doubt doubt,
        @Nullable Confirmation confirmation) {
    /** Why there is no verdict. */
    public record Doubt(Cause cause, String message) {
        public static final Doubt UNSUPPORTED_PROCEDURE =
                new Doubt(Cause.UNDECIDED, "the procedure uses something that is not supported");
        public static final Doubt UNSUPPORTED_RUN = new Doubt(Cause.UNDECIDED, "some run meets what is not supported");

        public boolean isUnsupported() {
            return equals(UNSUPPORTED_PROCEDURE) || equals(UNSUPPORTED_RUN);
        }
    }

    /** All but the first are errors in every mode. */
    public enum Cause {
        UNDECIDED,
        TIMEOUT,
        LIMIT,
        SOLVER_FAULT
    }

    public CheckResult {
        model = Collections.unmodifiableMap(new LinkedHashMap<>(model));
        marks = List.copyOf(marks);
        conditions = List.copyOf(conditions);
    }

    /** A result for which no run has been searched. */
    public CheckResult(
            CheckId id,
            Verdict verdict,
            Outcome outcome,
            Level level,
            @Nullable Certainty certainty,
            Map<String, String> model,
            List<Mark> marks,
            List<CheckId> conditions,
            @Nullable Doubt doubt) {
        this(id, verdict, outcome, level, certainty, model, marks, conditions, doubt, null);
    }

    /** This result of an assert in the light of the search. Only a run changes the verdict. */
    public CheckResult after(Confirmation found, CheckMode mode) {
        if (found instanceof Confirmation.Reproduced run) {
            Outcome failing = verdict == Verdict.FAIL ? outcome : outcome.failing();
            return new CheckResult(
                    id,
                    Verdict.FAIL,
                    failing,
                    failing.level(id.goal(), mode),
                    Certainty.CONCRETE,
                    run.values(),
                    marks,
                    List.of(),
                    null,
                    found);
        }
        return certainty == Certainty.PROVABLE
                ? this
                : new CheckResult(id, verdict, outcome, level, certainty, model, marks, conditions, doubt, found);
    }

    /** The same failure, held to be more or less certain. */
    public CheckResult with(Certainty changed) {
        return new CheckResult(id, verdict, outcome, level, changed, model, marks, conditions, doubt, confirmation);
    }

    public Soundness soundness() {
        return Soundness.of(marks);
    }
}
