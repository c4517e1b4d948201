package strata.driver.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Verdict;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Phrase;

/** The words for what inference found, and for what it did not. */
final class InferenceText {
    static final Wording.Label NO_PROOF = new Wording.Label("❓", "no proof found");

    private InferenceText() {}

    /** The attempt at a check that lacks an invariant or a contract, and that no run is known to fail. Its model is no run's. */
    static Optional<Inferred.Attempt> unfinished(CheckResult result, Inferred inferred) {
        return Optional.ofNullable(inferred.unproved().get(result.id()))
                .filter(attempt -> attempt.wanted().isPresent()
                        && result.verdict() != Verdict.PASS
                        && result.certainty() != Certainty.CONCRETE
                        && result.certainty() != Certainty.PROVABLE);
    }

    /** What was tried, what is known and what to do, a line each. */
    static List<String> explain(CheckResult result, Inferred.Attempt attempt) {
        List<String> lines = new ArrayList<>();
        lines.add("tried: " + String.join(", ", attempt.tried())
                + (attempt.ranOutOfTime() ? ", until the time ran out (see --infer-timeout)" : ""));
        if (!attempt.established().isEmpty()) {
            lines.add("established: " + String.join("; ", attempt.established()));
        }
        Optional.ofNullable(result.confirmation())
                .flatMap(ConfirmationText::extent)
                .ifPresent(extent -> lines.add("search: " + extent));
        attempt.wanted()
                .ifPresent(gap -> lines.add("next: "
                        + (gap.kind() == ClauseKind.INVARIANT
                                ? "write an invariant for the loop at "
                                : "write a postcondition for the procedure at ")
                        + gap.place()));
        return lines;
    }

    static String clause(Inferred.Clause clause) {
        return (clause.phrase().form() == Phrase.Form.FRAME ? "" : clause.kind().id() + " ")
                + clause.phrase().text();
    }

    static JsonObject json(Inferred.Clause clause) {
        JsonObject json = new JsonObject();
        json.addProperty("procedure", clause.procedure());
        json.addProperty("kind", clause.kind().id());
        json.addProperty("text", clause.phrase().text());
        json.addProperty("guesser", clause.guesser());
        return JsonReport.placed(json, clause.place());
    }

    static JsonObject json(Inferred.Attempt attempt) {
        JsonObject json = new JsonObject();
        json.add("tried", JsonReport.array(attempt.tried(), JsonPrimitive::new));
        json.add("established", JsonReport.array(attempt.established(), JsonPrimitive::new));
        json.addProperty("ranOutOfTime", attempt.ranOutOfTime());
        attempt.wanted().ifPresent(gap -> {
            JsonObject wanted = new JsonObject();
            wanted.addProperty("kind", gap.kind().id());
            json.add("wanted", JsonReport.placed(wanted, gap.place()));
        });
        return json;
    }
}
