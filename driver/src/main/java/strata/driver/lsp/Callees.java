package strata.driver.lsp;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.report.Standing;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Language;

/**
 * A second try for a Java file whose proofs need more than its neighbours' contracts say. The files that it calls are verified with it, so
 * that inference can read their bodies, as it does for a folder.
 *
 * @param strata with the neighbours on its source path
 */
record Callees(Strata strata, Source source) {
    /** More would make a save as slow as verifying the project. */
    private static final int MOST_FILES = 8;

    /** The report, with the proofs that the second try adds. */
    Report improve(Report alone, Program program) {
        boolean mayHelp = alone.status() == Status.FAILED
                && alone.results().stream().anyMatch(result -> result.certainty() == Certainty.MAYBE);
        if (!mayHelp
                || !strata.verifier().inferring().enabled()
                || calledFiles(program, List.of(source)).isEmpty()) {
            return alone;
        }
        Report together = strata.attempt(source.name(), () -> widened(program, List.of(source)))
                .report(wide -> strata.verify(source.name(), wide));
        Map<CheckId, CheckResult> proved = new HashMap<>();
        // A pass that relies on a neighbour's failing check is no proof, and nothing here would show that check.
        together.results().stream()
                .filter(result -> Standing.of(result, together.inferred()) == Standing.PROVED)
                .forEach(result -> proved.put(result.id(), result));
        List<CheckResult> results = Lists.map(alone.results(), result -> proved.getOrDefault(result.id(), result));
        return new Report(
                        alone.file(),
                        Status.of(results, !alone.bounds().isEmpty()),
                        results,
                        alone.diagnostics(),
                        alone.bounds(),
                        alone.stats(),
                        alone.outputs())
                .trusting(alone.assumptions())
                .with(alone.inferred());
    }

    private Program widened(Program program, List<Source> sources) {
        List<Source> more = calledFiles(program, sources).stream()
                .limit(MOST_FILES - sources.size())
                .map(name -> SourceFiles.read(name, Path.of(name)))
                .toList();
        if (more.isEmpty()) {
            return program;
        }
        List<Source> all = Lists.concat(more, sources);
        Frontend frontend = Language.JAVA.frontend();
        return widened(
                strata.load(frontend, SourceFiles.withCompanions(frontend, all, Path.of("")))
                        .orThrow(),
                all);
    }

    private static List<String> calledFiles(Program program, List<Source> known) {
        List<String> names = Lists.map(known, Source::name);
        return program.procedures().stream()
                .map(procedure -> procedure.place().file())
                .distinct()
                .filter(file -> !names.contains(file)
                        && Language.ofFile(file).equals(Optional.of(Language.JAVA))
                        && new File(file).isFile())
                .toList();
    }
}
