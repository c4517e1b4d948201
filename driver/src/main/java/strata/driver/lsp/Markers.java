package strata.driver.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import strata.driver.report.BriefText;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Level;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;

/** Turns a report into the diagnostics of one document. */
record Markers(Document document) {
    List<Diagnostic> of(Report report) {
        List<Diagnostic> markers = new ArrayList<>(Lists.map(
                report.diagnostics(),
                found -> marker(
                        found.place(),
                        switch (found.severity()) {
                            case ERROR -> DiagnosticSeverity.Error;
                            case WARNING -> DiagnosticSeverity.Warning;
                            case NOTE -> DiagnosticSeverity.Information;
                        },
                        found.code().id(),
                        found.message(),
                        List.of())));
        report.results().stream()
                .filter(result -> result.verdict() != Verdict.PASS || result.level() == Level.ERROR)
                .map(result -> failure(result, report.inferred()))
                .forEach(markers::add);
        // An empty list also means "not verified yet", so success is said aloud.
        if (report.status() == Status.VERIFIED || report.status() == Status.BOUNDED) {
            markers.add(marker(start(), DiagnosticSeverity.Information, "status", BriefText.of(report), List.of()));
        }
        return markers;
    }

    /** Only a failure that no invariant can mend is an error yet. */
    List<Diagnostic> of(Interim.News news) {
        String progress = news.total() == 0
                ? "verifying"
                : "verifying: " + news.answered() + " of " + news.total() + " checks tried";
        return Lists.append(
                Lists.map(
                        news.problems(),
                        result -> result.certainty() == Certainty.PROVABLE
                                ? failure(result, Inferred.NONE)
                                : marker(
                                        result.id().place(),
                                        DiagnosticSeverity.Warning,
                                        result.id().kind().id(),
                                        BriefText.pending(result),
                                        List.of())),
                marker(start(), DiagnosticSeverity.Information, "progress", progress, List.of()));
    }

    private Diagnostic failure(CheckResult result, Inferred inferred) {
        return marker(
                result.id().place(),
                result.level() == Level.ERROR ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                result.id().kind().id(),
                BriefText.of(result, inferred),
                Lists.concat(
                        Lists.map(result.id().related(), place -> related(place, "related to this check")),
                        Lists.map(BriefText.blamed(result), mark -> related(mark.place(), mark.reason()))));
    }

    /** What lies in another file, such as a header, is shown at the start of this one. */
    private Diagnostic marker(
            Range place,
            DiagnosticSeverity severity,
            String code,
            String message,
            List<DiagnosticRelatedInformation> related) {
        boolean isHere = document.holds(place);
        Diagnostic marker = new Diagnostic(
                Document.range(isHere ? place : start()),
                isHere ? message : place + ": " + message,
                severity,
                "strata",
                code);
        marker.setRelatedInformation(isHere ? related : Lists.concat(List.of(related(place, "it is here")), related));
        return marker;
    }

    private DiagnosticRelatedInformation related(Range place, String message) {
        return new DiagnosticRelatedInformation(document.locate(place), message);
    }

    private Range start() {
        return Range.startOf(document.source().name());
    }
}
