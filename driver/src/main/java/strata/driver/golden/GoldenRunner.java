package strata.driver.golden;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import strata.driver.io.Folders;
import strata.driver.io.SourceFiles;
import strata.dsl.ir.Lists;
import strata.dsl.source.Refusal;
import strata.frontends.Language;

/**
 * Runs golden tests.
 *
 * @param updates whether to rewrite the snapshots of a file whose verdicts are right; the verdicts are never rewritten
 */
public record GoldenRunner(Commands commands, boolean updates) {
    /** Runs a command line in a folder, with the given standard input. */
    public interface Commands {
        Output run(Path directory, String input, List<String> words);
    }

    /** The source files under a folder, at any depth; or the one source file. */
    public static List<Path> cases(Path folder) throws IOException {
        return Folders.filesBelow(folder, Integer.MAX_VALUE, GoldenRunner::isCase).stream()
                .map(Path::normalize)
                .sorted()
                .toList();
    }

    public static boolean isCase(Path file) {
        return Language.ofFile(file.toString()).isPresent() && Files.isRegularFile(file);
    }

    /** What is wrong with one case; nothing if it passes. */
    public List<String> check(Path file) {
        try {
            Expectation expected =
                    Expectation.read(SourceFiles.read(file.getFileName().toString(), file));
            Output report = run(
                    file,
                    Lists.concat(expected.command(), expected.passes()),
                    expected.verifies() ? List.of("--format=json", "--recheck") : List.of("--format=json"));
            List<String> wrong = wrongVerdicts(expected, report);
            return wrong.isEmpty()
                    ? wrongSnapshots(file, expected, report)
                    : Lists.concat(wrong, report.err().lines().toList());
        } catch (Refusal refusal) {
            return Lists.map(refusal.diagnostics(), diagnostic -> diagnostic.message());
        } catch (IOException e) {
            return List.of("cannot use a snapshot: " + SourceFiles.explain(e));
        }
    }

    private static List<String> wrongVerdicts(Expectation expected, Output report) {
        if (!report.isJsonReport()) {
            return List.of("the `RUN` command made no report");
        }
        List<String> wrong = new ArrayList<>();
        Map<Integer, List<String>> found = report.findings();
        Set<Integer> lines = new TreeSet<>(found.keySet());
        lines.addAll(expected.findings().keySet());
        for (int line : lines) {
            List<String> wanted = expected.findings().getOrDefault(line, List.of());
            List<String> got = found.getOrDefault(line, List.of());
            if (!wanted.equals(got)) {
                wrong.add("line " + line + ": expected " + describe(wanted) + ", found " + describe(got));
            }
        }
        if (!report.status().equals(expected.status()) || report.exitCode() != expected.exitCode()) {
            wrong.add("expected `" + expected.status() + " " + expected.exitCode() + "`, found `" + report.status()
                    + " " + report.exitCode() + "`");
        }
        return wrong;
    }

    private static String describe(List<String> findings) {
        return findings.isEmpty() ? "nothing" : "`" + String.join(", ", findings) + "`";
    }

    private List<String> wrongSnapshots(Path file, Expectation expected, Output report) throws IOException {
        List<String> command = Lists.concat(expected.command(), expected.passes());
        Output text = run(file, command, List.of());
        List<String> wrong = new ArrayList<>(
                compare(file, "report", text.err() + (expected.verifies() ? text.textWithoutValues() : text.text())));
        if (!expected.verifies()) {
            return wrong;
        }
        String core = run(file, List.of("translate"), expected.passes()).out();
        // A concurrent program has no SMT-LIB, and most of its Core is the library's.
        if (!report.isOfTheExplorer()) {
            wrong.addAll(compare(file, "core", Output.withoutAssumptions(core)));
            wrong.addAll(compare(
                    file,
                    "smt2",
                    run(file, List.of("translate", "--to=smt2"), Lists.concat(expected.flags(), expected.passes()))
                            .out()));
        }
        // A failure is confirmed on the program as it was read, and a named pass may have left no run to find.
        List<String> json =
                expected.passes().isEmpty() ? List.of("--format=json") : List.of("--format=json", "--no-confirm");
        Output piped = commands.run(folder(file), core, Lists.append(Lists.concat(expected.command(), json), "-"));
        wrong.addAll(difference(
                "the printed Core gives other results",
                (expected.passes().isEmpty() ? report : run(file, command, json)).resultsWithoutModels(),
                piped.isJsonReport() ? piped.resultsWithoutModels() : piped.err()));
        return wrong;
    }

    private Output run(Path file, List<String> command, List<String> flags) {
        return commands.run(
                folder(file),
                "",
                Lists.concat(
                        Lists.concat(command, flags),
                        List.of("--", file.getFileName().toString())));
    }

    private static Path folder(Path file) {
        return file.resolveSibling("");
    }

    private List<String> compare(Path file, String extension, String actual) throws IOException {
        Path snapshot = file.resolveSibling(
                file.getFileName().toString().replaceFirst("(?i)(\\.core)?\\.\\w+$", "") + "." + extension);
        String expected = Files.exists(snapshot) ? Files.readString(snapshot).replace("\r\n", "\n") : "";
        if (updates && !expected.equals(actual)) {
            Files.writeString(snapshot, actual);
            return List.of();
        }
        return Files.exists(snapshot) || actual.isEmpty()
                ? difference(snapshot.getFileName() + " differs", expected, actual)
                : List.of(snapshot.getFileName() + " is missing");
    }

    private static List<String> difference(String heading, String expected, String actual) {
        if (expected.equals(actual)) {
            return List.of();
        }
        List<String> lines = expected.lines().toList();
        return Lists.concat(
                List.of(heading),
                UnifiedDiffUtils.generateUnifiedDiff(
                        "expected",
                        "actual",
                        lines,
                        DiffUtils.diff(lines, actual.lines().toList()),
                        2));
    }
}
