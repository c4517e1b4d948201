package strata.driver.prove;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** The first attempt leaves facts out and shares a session, and must change no verdict. */
class SlicingTest {
    private static final int LONG = 150;

    private final Workspace workspace;

    SlicingTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static String repeated(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
    }

    private static List<String> notPassed(Invocation run) {
        return run.entries("results").stream()
                .filter(result -> !result.get("verdict").getAsString().equals("pass"))
                .map(result -> result.get("label").getAsString())
                .toList();
    }

    private static String randomStatement(Random random, int number) {
        String x = "v" + random.nextInt(6);
        String y = "v" + random.nextInt(6);
        int k = random.nextInt(4);
        return switch (random.nextInt(10)) {
            case 0 -> x + " := " + y + " + " + k + ";";
            case 1 -> x + " := f" + k + "(" + y + ");";
            case 2 -> "havoc " + x + "; assume " + x + " >= " + k + ";";
            case 3 ->
                "if (" + x + " > " + k + ") { assert [in" + number + "]: " + x + " > 1; " + y + " := " + k + "; }";
            case 4 -> "if * { assume " + x + " > " + y + "; assert [after" + number + "]: " + x + " > 0; }";
            case 5 -> "assert [order" + number + "]: " + x + " + " + k + " >= " + y + ";";
            default -> "assert [least" + number + "]: " + x + " >= " + k / 2 + ";";
        };
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 260", "2, 40, 6"})
    void randomProgramsGetTheSameResultsWithAndWithoutIt(long seed, int procedures, int statements) {
        Random random = new Random(seed);
        String text = repeated(8, i -> "function f" + i + "(x : int) : int; axiom f" + i + "(0) == " + i + ";")
                + repeated(
                        procedures,
                        p -> "procedure P" + p + "(n : int) spec { requires n >= 0; } {\n"
                                + repeated(6, i -> "var v" + i + " : int := n * " + i % 2 + ";")
                                + repeated(statements, i -> randomStatement(random, i)) + "};");
        List<String> whole = verdicts(workspace.verify("core.st", text, "--no-confirm", "--no-slicing"));
        assertThat(whole).anyMatch(line -> line.contains("pass")).anyMatch(line -> line.contains("fail"));
        assertThat(verdicts(workspace.verify("core.st", text, "--no-confirm", "--parallel=1")))
                .isEqualTo(whole);
        assertThat(verdicts(workspace.verify("core.st", text, "--no-confirm", "--parallel=3", "--cache=c")))
                .isEqualTo(whole);
    }

    private static List<String> verdicts(Invocation run) {
        return Lists.map(
                run.entries("results"),
                result -> Lists.map(List.of("procedure", "label", "verdict", "soundness"), result::get)
                        .toString());
    }

    @Test
    void aLaterAssumptionProvesNoEarlierAssert() {
        String text = "procedure P(x : int) { assert x == x + 0; assert [early]: x > 0; assume x > 0; assert x > 0;\n"
                + repeated(LONG, i -> "assert x + " + i + " > 0;") + "};";
        assertThat(notPassed(workspace.verify("core.st", text))).containsExactly("early");
    }

    @Test
    void aFailedAssertIsNoLemma() {
        String text = "procedure P(x : int) { assert [first]: x > 0;\n"
                + repeated(LONG, i -> "assert x + " + (i + 1) + " > x;") + "assert [again]: x > 0; };";
        assertThat(notPassed(workspace.verify("core.st", text))).containsExactly("first", "again");
    }

    @Test
    void aLemmaKeepsItsGuard() {
        String text = "procedure P(x : int) { if (x > 5) { assert x > 0; }\n"
                + repeated(LONG, i -> "assert x + " + (i + 1) + " > x;") + "assert [outside]: x > 0; };";
        assertThat(notPassed(workspace.verify("core.st", text))).containsExactly("outside");
    }

    @Test
    void distantFactsStillCount() {
        String chain = repeated(20, i -> "const c" + i + " : int;") + "axiom c0 > 0;\n"
                + repeated(19, i -> "axiom c" + (i + 1) + " > c" + i + ";");
        String text = chain + "procedure P(n : int) { var x : int := n;\n"
                + repeated(LONG, i -> "x := x + c0; assert x + 1 > x;") + "assert x > n; assert c19 > 0; };";
        assertThat(workspace.verify("core.st", text).status()).isEqualTo("verified");
    }

    @Test
    void theEndOfALongChainOfSumsIsDecidedBothWays() {
        String text = "procedure P(m : int, n : int) { var x : int := m;\n"
                + repeated(1000, i -> "x := 3 * (x - n) + -(x * 2) + " + i % 2 + ";")
                + "assert [right]: x == m - 3000 * n + 500; assert [wrong]: x != 500 || m != 3000; };";
        Invocation run = workspace.verify("core.st", text, "--no-confirm", "--solver-timeout=3");
        assertThat(notPassed(run)).containsExactly("wrong");
        assertThat(run.status()).isEqualTo("failed");
    }

    @Test
    void aProductOfVariablesInALongChainIsNoSum() {
        String text = "procedure P(n : int) { var x : int := n;\n" + repeated(LONG, i -> "x := x + 1; assert x > n;")
                + "x := x * n; assert [square]: x >= 0; };";
        assertThat(notPassed(workspace.verify("core.st", text))).containsExactly("square");
    }

    @Test
    void proceduresThatShareASessionShareNoFacts() {
        String text = "const c : int;\n"
                + repeated(
                        40,
                        i -> "procedure P" + i + "() { " + (i % 2 == 0 ? "assume c > 0; " : "") + "assert [a" + i
                                + "]: c > 0; };")
                + "axiom c > 0; procedure Last() { assert c > 0; };";
        assertThat(notPassed(workspace.verify("core.st", text, "--no-confirm")))
                .isEqualTo(
                        IntStream.range(0, 20).mapToObj(i -> "a" + (2 * i + 1)).toList());
    }

    @Test
    void aDefinitionThatDoesNotTerminateProvesNoEarlierAssert() {
        Invocation run = workspace.verify("core.st", """
                const unused : int; axiom unused > 0;
                rec function f(n : int) : int decreases n { f(n) + 1 };
                procedure P(x : int) { assert [early]: x > 0; assert f(x) == f(x) + 0 * x; };
                """, "--no-confirm");
        assertThat(notPassed(run)).contains("early");
    }

    @Test
    void aContradictionInAxiomsThatNoProofUsesIsStillReported() {
        Invocation run = workspace.verify(
                "core.st", "const c : int; axiom c > 0; axiom c < 0; procedure P(x : int) { assert x + 1 > x; };");
        assertThat(run.out()).contains("verify.empty-proof");
    }

    @Test
    void aContradictionIsReportedInALongProcedureAndAmongManyProcedures() {
        String text = "procedure Long(x : int) { assume x > 0;\n" + repeated(LONG, i -> "assert x + " + i + " > 0;")
                + "assume x < 0; assert x == 7; };\n"
                + repeated(
                        40,
                        i -> "procedure P" + i + "(x : int) { assume x > 0; assume x < " + (i + 1)
                                + "; assert x > 0; assert x < 50; };");
        assertThat(workspace.verify("core.st", text).entries("diagnostics"))
                .filteredOn(entry -> entry.get("severity").getAsString().equals("warning"))
                .map(entry -> entry.get("message").getAsString().split(" ", 2)[0])
                .containsExactly("`Long`", "`P0`");
    }

    @Test
    void whatIsSolvedGrowsWithTheProgramAndNotWithItsSquare() throws IOException {
        assertThat(bytesSolved(600)).isLessThan(bytesSolved(200) * 7 / 2);
    }

    private long bytesSolved(int size) throws IOException {
        String text = repeated(
                        size,
                        i -> "function f" + i + "(int): int; axiom (forall x: int :: {f" + i + "(x)} f" + i
                                + "(x) > x);")
                + repeated(size / 10, i -> "procedure P" + i + "(x: int) { assert f" + i + "(x) > x; }");
        assertThat(workspace.verify("bpl", text, "--vc-directory=vc" + size).status())
                .isEqualTo("verified");
        try (Stream<Path> files = Files.list(workspace.folder().resolve("vc" + size))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
