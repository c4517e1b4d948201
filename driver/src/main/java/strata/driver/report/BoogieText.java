package strata.driver.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.transforms.loops.InsertLoopInvariantAsserts;

/**
 * A report in Boogie's lines, for scripts that read those.
 *
 * @param implementations the procedure's name for each implementation that was to be checked
 * @param errorLimit the most errors to show for one procedure
 */
public record BoogieText(Report report, List<String> implementations, int errorLimit) {
    public String text() {
        List<Diagnostic> errors = Lists.filter(report.diagnostics(), Diagnostic::isError);
        StringBuilder out = new StringBuilder();
        errors.forEach(error -> out.append(
                line(error.place(), (stage(error).equals("parse") ? "error: " : "Error: ") + error.message())));
        if (report.status() == Status.REJECTED) {
            return out.append(errors.size() + " " + stage(errors.getFirst()) + " errors detected in " + report.file()
                            + "\n")
                    .toString();
        }
        Map<String, List<CheckResult>> open = report.results().stream()
                .filter(result -> result.verdict() != Verdict.PASS)
                .collect(Collectors.groupingBy(
                        result -> result.id().procedure(), LinkedHashMap::new, Collectors.toList()));
        int failures = 0;
        int timeOuts = 0;
        int inconclusive = 0;
        for (Map.Entry<String, List<CheckResult>> procedure : open.entrySet()) {
            List<CheckResult> failed = procedure.getValue().stream()
                    .filter(result -> result.doubt() == null || result.doubt().cause() == CheckResult.Cause.UNDECIDED)
                    .limit(errorLimit)
                    .toList();
            failed.stream()
                    .sorted(Comparator.comparing(result -> result.id().place()))
                    .forEach(result -> out.append(error(result.id())));
            failures += failed.size();
            CheckResult first = procedure.getValue().getFirst();
            if (failed.isEmpty() && requireNonNull(first.doubt()).cause() == CheckResult.Cause.SOLVER_FAULT) {
                out.append(line(first.id().place(), "Verification inconclusive (" + procedure.getKey() + ")"));
                inconclusive++;
            } else if (failed.isEmpty()) {
                out.append(line(first.id().place(), "Verification of '" + procedure.getKey() + "' timed out"));
                timeOuts++;
            }
        }
        // Where something was refused, a procedure without results may never have been looked at.
        Set<String> seen =
                Set.copyOf(Lists.map(report.results(), result -> result.id().procedure()));
        long verified = implementations.stream()
                .filter(name -> !open.containsKey(name) && (errors.isEmpty() || seen.contains(name)))
                .count();
        return out.append("\nBoogie program verifier finished with " + verified + " verified, "
                        + count(failures, "error"))
                .append(
                        inconclusive + errors.size() == 0
                                ? ""
                                : ", " + count(inconclusive + errors.size(), "inconclusive"))
                .append(timeOuts == 0 ? "" : ", " + count(timeOuts, "time out"))
                .append("\n")
                .toString();
    }

    private static String stage(Diagnostic error) {
        return switch (error.code()) {
            case SYNTAX, LITERAL, UNREADABLE -> "parse";
            case UNDECLARED, DUPLICATE -> "name resolution";
            default -> "type checking";
        };
    }

    private static String error(CheckId check) {
        String clause = check.kind() == CheckKind.PRECONDITION ? "precondition" : "postcondition";
        return switch (check.kind()) {
            case PRECONDITION, POSTCONDITION ->
                line(
                                check.place(),
                                "Error: a " + clause
                                        + (check.kind() == CheckKind.PRECONDITION
                                                ? " for this call could not be proved"
                                                : " could not be proved on this return path"))
                        + check.related().stream()
                                .limit(1)
                                .map(place -> line(
                                        place, "Related location: this is the " + clause + " that could not be proved"))
                                .collect(joining());
            case INVARIANT ->
                line(
                        check.place(),
                        InsertLoopInvariantAsserts.MAINTAINED.equals(check.summary())
                                ? "Error: this invariant could not be proved to be maintained by the loop"
                                : "Error: this loop invariant could not be proved on entry");
            case TERMINATION -> line(check.place(), "Error: measure could not be proved to decrease");
            default -> line(check.place(), "Error: this assertion could not be proved");
        };
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String line(Range place, String text) {
        return Excerpts.printable(place.file() + "(" + place.line() + "," + place.column() + "): " + text) + "\n";
    }
}
