package strata.driver.witness;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import strata.driver.io.SourceFiles;
import strata.driver.run.Runner;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Report;
import strata.dsl.ir.Index;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.JavaFrontend;

/** The tests for the failures that a caller from outside the program can bring about. */
public final class FailingTests {
    private FailingTests() {}

    /** The sources by their paths under a source root. */
    public static Map<String, String> of(
            Report report, Program program, Function<List<JavaFrontend.Witness>, Map<String, String>> writer) {
        Index index = new Index(program);
        Runner runner = new Runner(program, Set.of());
        List<JavaFrontend.Witness> witnesses = new ArrayList<>();
        for (CheckResult result : report.results()) {
            if (result.certainty() == Certainty.CONCRETE
                    && result.confirmation() instanceof Confirmation.Reproduced run
                    && run.entry() != null) {
                Procedure entry = index.procedure(run.entry());
                if (entry.metadata().has(Key.CALLER)) {
                    witnesses.add(new JavaFrontend.Witness(
                            entry.name(),
                            runner.literals(entry, run.inputs()),
                            result.id().place(),
                            "it is false that " + result.id().summary()));
                }
            }
        }
        return witnesses.isEmpty() ? Map.of() : writer.apply(witnesses);
    }

    /**
     * Writes them under a folder.
     *
     * @throws Refusal if that fails
     */
    public static void write(Path directory, String folder, Map<String, String> tests) {
        try {
            Files.createDirectories(directory.resolve(folder));
            for (Map.Entry<String, String> test : tests.entrySet()) {
                Path file = directory.resolve(folder).resolve(test.getKey());
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.writeString(file, test.getValue());
            }
        } catch (IOException e) {
            throw Refusal.of(Code.USAGE, Range.startOf(folder), "cannot write the tests: " + SourceFiles.explain(e));
        }
    }
}
