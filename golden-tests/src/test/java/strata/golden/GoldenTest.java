package strata.golden;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import strata.dsl.ir.Lists;

/** Runs every file under {@code cases}. {@code -Dgolden.update} rewrites the snapshots, and never the verdicts in the files. */
class GoldenTest {
    private static final Path CASES = Path.of("cases");
    private static final boolean UPDATE = System.getProperty("golden.update") != null;
    private static final String ONLY = System.getProperty("golden.only", "");
    private static final Pattern VALUES = Pattern.compile("(?m)^( +(?:counterexample|witness): )(.*)$");
    private static final Pattern RUN = Pattern.compile("(?m)(?<=^ {6}path: ).*|(?<=^ {6}reproduce: strata run ).*");
    private static final Pattern NAME = Pattern.compile("(?:^|, )([^=,(\\[\"]+) = ");

    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            List<Path> found = files.filter(GoldenCase::isCase)
                    .filter(file -> file.toString().contains(ONLY))
                    .sorted()
                    .toList();
            assertThat(found).isNotEmpty();
            return found.stream()
                    .map(file -> DynamicTest.dynamicTest(
                            CASES.relativize(file).toString(), () -> check(GoldenCase.read(file))));
        }
    }

    private static void check(GoldenCase test) throws IOException {
        List<String> command = Lists.concat(test.command(), test.passes());
        Invocation report = run(
                test,
                Lists.concat(
                        command, test.verifies() ? List.of("--format=json", "--recheck") : List.of("--format=json")));
        assertThat(findings(report))
                .as("verdicts by line in %s%n%s", test.file(), report.err())
                .isEqualTo(test.expectations());
        assertThat(report.json().get("status").getAsString())
                .as("status of %s", test.file())
                .isEqualTo(test.status());
        assertThat(report.exitCode()).as("exit code of %s", test.file()).isEqualTo(test.exitCode());
        Invocation text = run(test, command);
        compare(test.snapshot("report"), text.err() + (test.verifies() ? withoutValues(text.out()) : text.out()));
        if (test.verifies()) {
            String core =
                    run(test, Lists.concat(List.of("translate"), test.passes())).out();
            compare(test.snapshot("core"), core);
            compare(
                    test.snapshot("smt2"),
                    run(
                                    test,
                                    Lists.concat(
                                            Lists.concat(List.of("translate", "--to=smt2"), test.flags()),
                                            test.passes()))
                            .out());
            // A failure is confirmed on the program as it was read, and a named pass may have left no run to find.
            List<String> json =
                    test.passes().isEmpty() ? List.of("--format=json") : List.of("--format=json", "--no-confirm");
            Invocation piped =
                    Invocation.of(test.file().getParent(), core, Lists.append(Lists.concat(test.command(), json), "-"));
            assertThat(withoutModels(piped))
                    .as("results of %s after printing and reading", test.file())
                    .isEqualTo(
                            withoutModels(test.passes().isEmpty() ? report : run(test, Lists.concat(command, json))));
        }
    }

    private static Invocation run(GoldenCase test, List<String> words) {
        return Invocation.of(test.file().getParent(), "", Lists.append(words, test.name()));
    }

    /** For each line, its results as {@code VERDICT [CERTAINTY] [bounded] [conditional]} and its errors as {@code error CODE}. */
    private static Map<Integer, List<String>> findings(Invocation report) {
        Map<Integer, List<String>> found = new TreeMap<>();
        BiConsumer<JsonObject, String> add = (entry, text) -> found.merge(
                entry.get("line").getAsInt(),
                List.of(text),
                (a, b) -> Lists.concat(a, b).stream().sorted().toList());
        for (JsonObject result : report.entries("results")) {
            String verdict = result.get("verdict").getAsString();
            boolean bounded = verdict.equals("pass")
                    && !result.get("kind").getAsString().equals("cover")
                    && Set.of("refutation", "unknown")
                            .contains(result.get("soundness").getAsString());
            add.accept(
                    result,
                    verdict
                            + (result.has("certainty")
                                    ? " " + result.get("certainty").getAsString()
                                    : "")
                            + (bounded ? " bounded" : "")
                            + (result.has("conditions") ? " conditional" : ""));
        }
        report.entries("diagnostics").stream()
                .filter(diagnostic -> diagnostic.get("severity").getAsString().equals("error"))
                .forEach(diagnostic ->
                        add.accept(diagnostic, "error " + diagnostic.get("code").getAsString()));
        return found;
    }

    private static List<JsonObject> withoutModels(Invocation report) {
        List<JsonObject> results = report.entries("results");
        results.forEach(result -> {
            result.remove("model");
            result.remove("reproduction");
        });
        return results;
    }

    /** Keeps the names in a counterexample; the values, and so the run, are the solver's choice. */
    private static String withoutValues(String report) {
        return VALUES.matcher(RUN.matcher(report).replaceAll("_"))
                .replaceAll(line -> Matcher.quoteReplacement(line.group(1)
                        + NAME.matcher(line.group(2))
                                .results()
                                .map(name -> name.group(1) + " = _")
                                .collect(joining(", "))));
    }

    private static void compare(Path snapshot, String actual) throws IOException {
        if (UPDATE) {
            Files.writeString(snapshot, actual);
        }
        String expected = Files.exists(snapshot) ? Files.readString(snapshot) : "";
        if (!expected.equals(actual)) {
            List<String> lines = expected.lines().toList();
            fail(
                    "%s differs. Read the change, then accept it with -Dgolden.update.%n%s",
                    snapshot,
                    String.join(
                            "\n",
                            UnifiedDiffUtils.generateUnifiedDiff(
                                    "expected",
                                    "actual",
                                    lines,
                                    DiffUtils.diff(lines, actual.lines().toList()),
                                    2)));
        }
    }
}
