package strata.driver.report;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import strata.backends.machine.search.Story;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Level;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Assumption;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;

/** Reports for people: one line a check, and for each that did not pass where, why, and what that is worth. */
public record TextReport(Excerpts excerpts, CheckLevel level, Detail detail, Style style) {
    private static final int MAX_WARNINGS = 5;

    /** Which checks get a line, and which an explanation. */
    public enum Detail {
        QUIET,
        NORMAL,
        VERBOSE
    }

    /** Generated programs can have hundreds of warnings of one kind, so the later ones are only counted. */
    public String diagnostics(Report report) {
        Map<Code, Integer> counts = new LinkedHashMap<>();
        String shown = diagnostics(Lists.filter(
                report.diagnostics(),
                diagnostic -> diagnostic.severity() != Diagnostic.Severity.WARNING
                        || detail == Detail.VERBOSE
                        || counts.merge(diagnostic.code(), 1, Integer::sum) <= MAX_WARNINGS));
        return counts.entrySet().stream()
                .filter(count -> count.getValue() > MAX_WARNINGS)
                .map(count -> line(report.file() + ": " + (count.getValue() - MAX_WARNINGS) + " more of warning["
                        + count.getKey().id() + "], which --verbose lists"))
                .collect(joining("", shown, ""));
    }

    private String diagnostics(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(diagnostic -> line(
                                diagnostic.place() + ": ",
                                diagnostic.isError() ? Style.Colour.RED : Style.Colour.YELLOW,
                                Wording.id(diagnostic.severity()) + "["
                                        + diagnostic.code().id() + "]",
                                ": " + diagnostic.message())
                        + (diagnostic
                                        .place()
                                        .equals(Range.startOf(diagnostic.place().file()))
                                ? ""
                                : excerpts.show(diagnostic.place())))
                .collect(joining());
    }

    public String results(Report report) {
        StringBuilder out = new StringBuilder();
        report.printed()
                .lines()
                .forEach(text -> out.append(Arrays.stream(text.split("\t", -1))
                        .map(Excerpts::printable)
                        .collect(joining("\t", "", "\n"))));
        report.results().stream()
                .filter(result -> detail != Detail.QUIET || result.level() != Level.NONE)
                .forEach(result -> out.append(InferenceText.unfinished(result, report.inferred())
                        .map(attempt -> unproved(result, attempt))
                        .orElseGet(() -> result(result, report.inferred()))));
        out.append(clauses(report.inferred().clauses()));
        report.outputs().forEach((name, value) -> out.append(line(name + " = " + value)));
        Tally tally = Tally.of(report);
        long passed = tally.passed();
        if (report.status() == Status.VERIFIED && passed > 0) {
            out.append(line("All " + passed + " goals passed."));
        } else if (report.status() == Status.BOUNDED) {
            out.append(line("All " + passed + " goals passed within bounds: " + Wording.values(report.bounds())
                    + ". This is no proof."));
        } else if (!report.results().isEmpty()) {
            out.append(line("Finished with " + tally.text() + "."));
        }
        boolean onlyLacksProofs = report.status() == Status.FAILED
                && passed + tally.withoutProof() == report.results().size();
        return out.append(assumptions(report.assumptions()))
                .append(
                        onlyLacksProofs
                                ? line(
                                        report.file() + ": ",
                                        Style.Colour.YELLOW,
                                        "failed to find a proof",
                                        "; no run is known to go wrong")
                                : line(report.file() + ": ", colour(report.status()), Wording.id(report.status()), ""))
                .toString();
    }

    private String assumptions(List<Assumption> assumptions) {
        if (assumptions.isEmpty()) {
            return "";
        }
        String count =
                "Taken on trust: " + assumptions.size() + (assumptions.size() == 1 ? " assumption" : " assumptions");
        return detail == Detail.VERBOSE
                ? assumptions.stream()
                        .map(assumption -> line("      assumed at " + assumption.place() + ": " + assumption.text()))
                        .collect(joining("", line(count + "."), ""))
                : line(count + ", which --verbose lists.");
    }

    private String clauses(List<Inferred.Clause> clauses) {
        if (clauses.isEmpty() || detail == Detail.QUIET) {
            return "";
        }
        return clauses.stream()
                .map(clause -> line("      " + clause.place() + ": " + InferenceText.clause(clause)))
                .collect(joining(
                        "",
                        line(
                                clauses.getFirst().kind() == ClauseKind.RULE
                                        ? "Decided by:"
                                        : "Inferred, and proved with the rest:"),
                        ""));
    }

    private String unproved(CheckResult result, Inferred.Attempt attempt) {
        CheckId id = result.id();
        StringBuilder out =
                new StringBuilder(line(heading(id), Style.Colour.YELLOW, style.label(InferenceText.NO_PROOF), ""));
        out.append(excerpts.show(id.place())).append(note("check", subject(id))).append(related(id));
        InferenceText.explain(result, attempt).forEach(text -> out.append(line("      " + text)));
        return out.toString();
    }

    private static String heading(CheckId id) {
        return id.place().file() + "(" + id.place().line() + ", " + id.place().column() + ") [" + id.label() + "]: ";
    }

    private static String subject(CheckId id) {
        return Objects.requireNonNullElse(id.summary(), id.kind().id()) + ", in `" + id.procedure() + "`";
    }

    private String related(CheckId id) {
        return id.related().stream()
                .map(place -> note("related", place.toString()) + excerpts.show(place))
                .collect(joining());
    }

    private String result(CheckResult result, Inferred inferred) {
        CheckId id = result.id();
        Wording.Label label = Wording.label(result, level);
        String bounds = Wording.bounds(result);
        StringBuilder out = new StringBuilder(line(
                heading(id),
                colour(result),
                style.label(label),
                (bounds.isEmpty() ? "" : " (bounded: " + bounds + ")")
                        + (inferred.proved().contains(id) ? " (by inference)" : "")));
        boolean explained =
                result.verdict() == Verdict.FAIL || result.level() == Level.ERROR || detail == Detail.VERBOSE;
        if (explained) {
            out.append(excerpts.show(id.place()));
            out.append(note(
                    result.confirmation() instanceof Confirmation.Traced(Story story)
                                    && story.violation() != null
                                    && story.violation().label().isEmpty()
                            ? "error"
                            : "check",
                    subject(id)));
            out.append(related(id));
            if (!result.model().isEmpty()) {
                out.append(note(
                        result.verdict() == Verdict.FAIL ? "counterexample" : "witness",
                        Wording.values(result.model())));
            }
            Wording.worth(result).ifPresent(worth -> out.append(line("      " + worth)));
            if (result.confirmation() instanceof Confirmation.Reproduced run) {
                out.append(note(
                        "path", ConfirmationText.path(run.path(), id.place().file())));
                out.append(note("reproduce", ConfirmationText.command(run)));
            }
            if (result.confirmation() instanceof Confirmation.Traced(Story story)
                    && !story.moments().isEmpty()) {
                out.append(line("      trace:"));
                StoryText.lines(story, id.place().file(), detail == Detail.VERBOSE)
                        .forEach(text -> out.append(line("      " + text)));
            }
            ConfirmationText.search(result).ifPresent(text -> out.append(note("search", text)));
            (detail == Detail.VERBOSE ? result.marks() : Wording.blamed(result))
                    .forEach(mark -> out.append(line("        " + mark.place() + ": " + mark.reason())));
        }
        result.conditions()
                .forEach(other -> out.append(note("conditional", Wording.condition(other) + " at " + other.place())));
        return out.toString();
    }

    /** Green is kept for what is proved. */
    private static Style.Colour colour(CheckResult result) {
        return switch (result.verdict()) {
            case PASS ->
                Wording.bounds(result).isEmpty() && result.conditions().isEmpty()
                        ? Style.Colour.GREEN
                        : Style.Colour.YELLOW;
            case FAIL -> Style.Colour.RED;
            case UNKNOWN -> Style.Colour.YELLOW;
        };
    }

    private static Style.Colour colour(Status status) {
        return switch (status) {
            case VERIFIED, ACCEPTED -> Style.Colour.GREEN;
            case BOUNDED, UNPROVEN, UNSUPPORTED -> Style.Colour.YELLOW;
            case FAILED, REJECTED -> Style.Colour.RED;
        };
    }

    private String line(String before, Style.Colour colour, String painted, String after) {
        return Excerpts.printable(before) + style.paint(colour, Excerpts.printable(painted)) + line(after);
    }

    private static String note(String heading, String text) {
        return line("      " + heading + ": " + text);
    }

    private static String line(String text) {
        return Excerpts.printable(text) + "\n";
    }
}
