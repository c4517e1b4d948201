package strata.driver.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import strata.backends.machine.search.Story;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Mark;

/** Results in words, for an editor, which shows their places itself. */
public final class BriefText {
    private BriefText() {}

    /** The status, and what it rests on. */
    public static String of(Report report) {
        long passed = report.results().stream()
                .filter(result -> result.verdict() == Verdict.PASS)
                .count();
        int trusted = report.assumptions().size();
        return Wording.id(report.status()) + ": " + passed + (passed == 1 ? " check" : " checks") + " passed"
                + (trusted == 0
                        ? ""
                        : ", with " + trusted + (trusted == 1 ? " assumption" : " assumptions") + " taken on trust")
                + (report.status() == Status.BOUNDED
                        ? (trusted == 0 ? "" : ",") + " within bounds: " + Wording.values(report.bounds())
                                + ". This is no proof."
                        : "");
    }

    /** A check that did not pass at first, and that inference or the search for a run may still settle. */
    public static String pending(CheckResult result) {
        CheckId id = result.id();
        return "not proved yet [" + id.label() + "]: "
                + Objects.requireNonNullElse(id.summary(), id.kind().id());
    }

    /** The approximations that the words of a result refer to. */
    public static List<Mark> blamed(CheckResult result) {
        return Wording.blamed(result);
    }

    public static String of(CheckResult result, Inferred inferred) {
        CheckId id = result.id();
        List<String> lines = new ArrayList<>();
        Optional<Inferred.Attempt> attempt = InferenceText.unfinished(result, inferred);
        lines.add((attempt.isPresent() ? InferenceText.NO_PROOF : Wording.label(result, CheckLevel.MINIMAL)).text()
                + " [" + id.label() + "]: "
                + Objects.requireNonNullElse(id.summary(), id.kind().id()));
        if (attempt.isPresent()) {
            return String.join("\n", Lists.concat(lines, InferenceText.explain(result, attempt.get())));
        }
        if (!result.model().isEmpty()) {
            lines.add("counterexample: " + Wording.values(result.model()));
        }
        Wording.worth(result).ifPresent(lines::add);
        ConfirmationText.search(result).ifPresent(lines::add);
        if (result.confirmation() instanceof Confirmation.Traced(Story story)) {
            lines.addAll(StoryText.lines(story, id.place().file(), false));
        }
        return String.join("\n", lines);
    }
}
