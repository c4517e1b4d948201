package strata.driver.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import strata.driver.golden.GoldenRunner;
import strata.driver.io.SourceFiles;
import strata.driver.report.Excerpts;
import strata.dsl.ir.Lists;

/** The command {@code golden}. */
final class Golden {
    private Golden() {}

    static ExitCode run(Arguments arguments, Console console) {
        if (arguments.files().isEmpty()) {
            throw new UsageException("`golden` needs a folder");
        }
        List<Path> cases = Lists.flatMap(arguments.files(), folder -> cases(folder, console));
        GoldenRunner runner = new GoldenRunner(Cli::capture, arguments.has(Flag.UPDATE));
        Path here = console.directory().toAbsolutePath().normalize();
        int failed = 0;
        for (Path file : cases) {
            List<String> problems = runner.check(file);
            failed += problems.isEmpty() ? 0 : 1;
            Path shown = file.startsWith(here) ? here.relativize(file) : file;
            console.out().println((problems.isEmpty() ? "ok   " : "FAIL ") + Excerpts.printable(shown.toString()));
            problems.forEach(line -> console.out().println("     " + Excerpts.printable(line)));
            console.out().flush();
        }
        console.out().println((cases.size() - failed) + " passed, " + failed + " failed");
        if (failed > 0 && !runner.updates()) {
            console.err().println("`--update` rewrites the snapshots; verdicts are corrected in the files' comments.");
        }
        return failed == 0 ? ExitCode.SUCCESS : ExitCode.ERRORS;
    }

    private static List<Path> cases(String folder, Console console) {
        try {
            List<Path> cases =
                    GoldenRunner.cases(console.directory().resolve(folder).toAbsolutePath());
            if (cases.isEmpty()) {
                throw new UsageException("`" + folder + "` holds no source file");
            }
            return cases;
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw new UsageException("cannot read `" + folder + "`: " + SourceFiles.explain(e));
        }
    }
}
