package strata.driver.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Assumption;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;

/**
 * All that a command found out about one program.
 *
 * @param outputs the values that a run returned
 * @param printed what the program printed in a run
 * @param assumptions what the results take on trust beyond the program's own text
 */
public record Report(
        String file,
        Status status,
        List<CheckResult> results,
        List<Diagnostic> diagnostics,
        Map<String, Long> bounds,
        Map<String, Long> stats,
        Map<String, String> outputs,
        String printed,
        List<Assumption> assumptions,
        Inferred inferred,
        List<ProcedureStatus> procedures) {
    public Report {
        procedures = List.copyOf(procedures);
        results = List.copyOf(results);
        diagnostics = List.copyOf(diagnostics);
        assumptions = List.copyOf(assumptions);
    }

    public Report(
            String file,
            Status status,
            List<CheckResult> results,
            List<Diagnostic> diagnostics,
            Map<String, Long> bounds,
            Map<String, Long> stats,
            Map<String, String> outputs,
            String printed) {
        this(file, status, results, diagnostics, bounds, stats, outputs, printed, List.of(), Inferred.NONE, List.of());
    }

    public Report(
            String file,
            Status status,
            List<CheckResult> results,
            List<Diagnostic> diagnostics,
            Map<String, Long> bounds,
            Map<String, Long> stats,
            Map<String, String> outputs) {
        this(file, status, results, diagnostics, bounds, stats, outputs, "");
    }

    public static Report of(String file, Status status, List<Diagnostic> diagnostics) {
        return new Report(file, status, List.of(), diagnostics, Map.of(), Map.of(), Map.of());
    }

    public static Report accepted(String file) {
        return of(file, Status.ACCEPTED, List.of());
    }

    public static Report refused(String file, Refusal refusal) {
        boolean exhausted = refusal.diagnostics().stream()
                .anyMatch(diagnostic -> diagnostic.code() == Code.TIME_LIMIT || diagnostic.code() == Code.MEMORY_LIMIT);
        return of(
                file,
                exhausted ? Status.UNPROVEN : refusal.isUnsupported() ? Status.UNSUPPORTED : Status.REJECTED,
                refusal.diagnostics());
    }

    /** This report, with further assumptions. */
    public Report trusting(List<Assumption> more) {
        return new Report(
                file,
                status,
                results,
                diagnostics,
                bounds,
                stats,
                outputs,
                printed,
                Assumptions.merged(Lists.concat(assumptions, more)),
                inferred,
                procedures);
    }

    /** This report, with the status of each procedure. */
    public Report listing(List<ProcedureStatus> all) {
        return new Report(
                file, status, results, diagnostics, bounds, stats, outputs, printed, assumptions, inferred, all);
    }

    public Report with(Inferred added) {
        return new Report(
                file,
                status,
                results,
                diagnostics,
                bounds,
                stats,
                outputs,
                printed,
                assumptions,
                inferred.plus(added),
                procedures);
    }

    /** This report with the surest failures first, and otherwise in its order. */
    public Report bugsFirst() {
        List<CheckResult> sorted = results.stream()
                .sorted(Comparator.comparing(CheckResult::certainty, Comparator.nullsLast(Comparator.naturalOrder())))
                .toList();
        return new Report(
                file, status, sorted, diagnostics, bounds, stats, outputs, printed, assumptions, inferred, procedures);
    }

    public Report noting(List<Diagnostic> notes) {
        return new Report(
                file,
                status,
                results,
                Lists.concat(diagnostics, notes),
                bounds,
                stats,
                outputs,
                printed,
                assumptions,
                inferred,
                procedures);
    }

    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError)
                || results.stream().anyMatch(result -> result.level() == Level.ERROR);
    }
}
