package strata.driver.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.backends.machine.search.Story;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Outcome;

/**
 * What there is to say of one check, for a format that lays it out itself.
 *
 * @param subject what is checked
 * @param outcome what came of it, in a few words
 * @param values those under which an assert fails or a cover holds
 * @param remarks what the outcome is worth, what was tried and what to do
 * @param command one that runs into the failure again
 */
public record Explanation(
        Standing standing,
        String subject,
        String outcome,
        Map<String, String> values,
        List<String> remarks,
        Optional<String> command) {
    public static Explanation of(CheckResult result, Inferred inferred) {
        Standing standing = Standing.of(result, inferred);
        String subject = subject(result);
        Optional<Inferred.Attempt> attempt = InferenceText.unfinished(result, inferred);
        if (attempt.isPresent()) {
            return new Explanation(
                    standing,
                    subject,
                    InferenceText.NO_PROOF.text(),
                    Map.of(),
                    InferenceText.explain(result, attempt.get()),
                    Optional.empty());
        }
        return new Explanation(
                standing,
                subject,
                outcome(result),
                result.model(),
                Stream.concat(Wording.worth(result).stream(), ConfirmationText.search(result).stream())
                        .toList(),
                result.confirmation() instanceof Confirmation.Reproduced run
                        ? Optional.of(ConfirmationText.command(run))
                        : Optional.empty());
    }

    /** A summary says what should hold, and is quoted so that it is not taken for a fact. The explorer's errors say what went wrong. */
    private static String subject(CheckResult result) {
        String summary = result.id().summary();
        boolean isError = result.confirmation() instanceof Confirmation.Traced(Story story)
                && story.violation() != null
                && story.violation().label().isEmpty();
        return summary == null ? result.id().kind().id() : isError ? summary : "“" + summary + "”";
    }

    private static String outcome(CheckResult result) {
        String bounds = Wording.bounds(result);
        return switch (result.verdict()) {
                    case PASS ->
                        bounds.isEmpty() ? "holds" : "holds within the bounds " + bounds + ", which is no proof";
                    case FAIL -> result.certainty() == Certainty.MAYBE ? "may fail" : "fails";
                    case UNKNOWN ->
                        result.doubt() != null && result.doubt().isUnsupported() ? "unsupported" : "undecided";
                }
                + (result.conditions().isEmpty() ? "" : ", if what it relies on holds")
                + (result.outcome() == Outcome.UNREACHABLE ? " (no run gets here)" : "");
    }

    public static String of(Inferred.Clause clause) {
        return InferenceText.clause(clause);
    }

    String paragraph() {
        List<String> parts = new ArrayList<>(List.of(outcome + ": " + subject));
        if (!values.isEmpty()) {
            parts.add("with " + Wording.values(values));
        }
        parts.addAll(remarks);
        command.ifPresent(words -> parts.add("reproduce with " + words));
        return String.join("; ", parts);
    }
}
