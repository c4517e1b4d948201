package strata.driver.whole;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;

/** Tells a failure's way through the calls in terms of the text from which a tool generated the program. */
final class SourceTrail {
    private SourceTrail() {}

    static List<Diagnostic> of(Report report, Program program) {
        Map<Range, Range> origins = new HashMap<>();
        program.procedures()
                .forEach(procedure -> Stmts.walk(
                        procedure.body().statements(),
                        statement -> statement
                                .metadata()
                                .places(Key.GENERATED_FROM)
                                .forEach(origin -> origins.put(statement.place(), origin))));
        List<Diagnostic> notes = new ArrayList<>();
        for (CheckResult result : Lists.filter(report.results(), each -> each.verdict() == Verdict.FAIL)) {
            for (Range place : Lists.filter(
                    Lists.append(result.id().related().reversed(), result.id().place()), origins::containsKey)) {
                String label = "[" + result.id().label() + "]";
                notes.add(new Diagnostic(
                        Diagnostic.Severity.NOTE,
                        Code.SOURCE_PLACE,
                        place.equals(result.id().place())
                                ? label + " fails here"
                                : "the run that fails " + label + " makes this call",
                        requireNonNull(origins.get(place))));
            }
        }
        return notes;
    }
}
