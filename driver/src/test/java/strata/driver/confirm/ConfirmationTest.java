package strata.driver.confirm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.backends.solver.Solvers;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

class ConfirmationTest {
    private static final String LATE_BUG =
            "procedure P(n : int) { var i : int := 0; while (i < n) invariant i >= 0 { i := i + 1; } assert [it]: i != #; };";

    private final Workspace workspace;

    ConfirmationTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static JsonObject lastProblem(Invocation report) {
        return Lists.filter(
                        report.entries("results"),
                        result -> !result.get("verdict").getAsString().equals("pass"))
                .getLast();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            st   # rec function f(n : int) : int decreases n { if n == 3 then f(n) else 0 };
            st   # procedure F(n : int, out r : int) { r := 0; if (n > 0) { call F(n - 1, out r); r := r + 2; } }; procedure P(n : int) { var r : int; call F(n, out r); assert r != 6; };
            st   # procedure Q(n : int) spec { requires n != 2; } { }; procedure P() { var i : int := 0; while * { call Q(i); i := i + 1; } };
            st   # procedure Any(out r : int) { }; procedure P() { var s : int := 0; var x : int; while * { call Any(out x); assume 0 < x && x < 3; s := s + x; } assert s != 5; };
            st   # var g : int; const c : int; axiom c > 4; procedure P() spec { modifies g; } { while (g < c) { g := g + 1; } assert g != 6; };
            st   # procedure P() { var i : int := 0; while (i < 1000) { i := i + 1; } assert i != 1000; };
            st   # procedure P(x : int) { assert x > 0; while * { } assert x > 0; };
            st   # procedure P(s : string) { while * { } assert s != "it's $HOME"; };
            bpl  # type ref; var h: [ref]int; procedure P(a: ref, b: ref) modifies h; { h[a] := 1; while (*) { h[b] := 2; } assert h[a] == 1; }
            bpl  # procedure {:inline 1} Q(n: int) { assert n != 1; } procedure P() { var i: int; i := 0; while (*) { call Q(i); i := i + 1; } }
            java # class A { static int last(int[] a) { int r = 0; for (int i = 0; i < a.length; i++) { r = a[i]; } /*@ assert r != 7; @*/ return r; } }
            java # class A { static void f(double x) { /*@ assert x != 1.5; @*/ } }
            """)
    void aRealFailureIsReproducedByTheCommandThatTheReportGives(String extension, String text) {
        JsonObject failure = lastProblem(workspace.verify(extension, text));
        assertThat(failure.get("certainty")).hasToString("\"concrete\"");
        List<String> arguments = Lists.map(
                failure.getAsJsonObject("reproduction")
                        .getAsJsonArray("arguments")
                        .asList(),
                JsonElement::getAsString);
        Invocation run = Invocation.of(workspace.folder(), "", Lists.append(arguments, "--format=json"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.entries("results"))
                .anySatisfy(result -> assertThat(result.asMap())
                        .containsEntry("certainty", failure.get("certainty"))
                        .containsEntry("kind", failure.get("kind"))
                        .containsEntry("column", failure.get("column")));
    }

    @Test
    void theReportGivesTheInputsThePathAndAQuotedCommand() {
        String file = workspace.write("it's.core.st", """
                procedure P(n : int) {
                  var i : int := 0;
                  while (i < n) {
                    i := i + 1;
                  }
                  assert i != 3;
                };""");
        assertThat(workspace.run("verify", file, "--no-check=overflow").out())
                .contains(
                        "counterexample: n = 3, i = 3\n",
                        "path: lines 2, (3, 4) x3, 3, 6\n",
                        "reproduce: strata run 'it'\\''s.core.st' --no-check overflow --entry P --input n=3\n");
    }

    @Test
    void inputsAreSmallWhereSmallOnesWillDo() {
        JsonObject model = lastProblem(workspace.verify(
                        "st", "procedure P(a : int, b : int) { assert a < 100000 && (a != b + 1 || b <= 0); };"))
                .getAsJsonObject("model");
        assertThat(List.of(model.get("a").getAsInt(), model.get("b").getAsInt()))
                .allMatch(value -> Math.abs(value) <= 3);
    }

    @Test
    void aFloatIsShownAsADecimal() {
        assertThat(lastProblem(workspace.verify(
                                "java",
                                "class A { static void f(float x) { /*@ assert x != 0.1f; @*/ } }",
                                "--no-confirm"))
                        .get("model"))
                .hasToString("{\"x\":\"0.1\"}");
    }

    @Test
    void aBugBeyondTheSearchStaysMaybeAndSaysHowDeepItLooked() {
        JsonObject failure = lastProblem(workspace.verify("st", LATE_BUG.replace("#", "500")));
        assertThat(failure.get("certainty")).hasToString("\"maybe\"");
        assertThat(failure.getAsJsonObject("search").get("depth").getAsInt()).isEqualTo(32);
        assertThat(failure.getAsJsonObject("search").get("exhaustive").getAsBoolean())
                .isFalse();
        assertThat(failure.get("approximations").toString()).contains("the loop was cut");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            too weak to show it # procedure Q(out r : int) { r := 1; }; procedure P() { var r : int; call Q(out r); assert r == 1; };
            has no body         # procedure Q(out r : int) spec { ensures r >= 0; }; procedure P() { var r : int; call Q(out r); assert r == 1; };
            was not evaluated   # procedure P(x : int) { assume exists y : int :: y + y == x; while * { } assert x != 4; };
            probably too weak   # procedure P() { var x : int := 0; while * { x := x + 2; } assert x != 3; };
            """)
    void whatNoRunShowsStaysMaybe(String explanation, String text) {
        JsonObject failure = lastProblem(workspace.verify("st", text, "--no-infer"));
        assertThat(failure.get("certainty")).hasToString("\"maybe\"");
        assertThat(failure.getAsJsonObject("search").get("message").getAsString())
                .contains(explanation);
    }

    @Test
    void anotherChecksFailureConfirmsNothing() {
        String text = "procedure {:inline 1} Q(n: int) { assert n == 0; }\n"
                + "procedure P(c: bool) { var i: int; i := 0; while (*) { i := 2 * i; } if (c) { call Q(1); } else { call Q(i); } }";
        assertThat(workspace.verify("bpl", text).entries("results"))
                .extracting(result -> result.get("certainty").getAsString())
                .containsExactly("concrete", "maybe");
    }

    @Test
    void aRunDecidesWhatTheSolverLeftOpen() {
        assumeTrue(Solvers.named("cvc5").isPresent(), "cvc5 is not installed");
        String text = "function f(int): int; axiom (forall i: int :: {f(i)} f(i) > i);"
                + " procedure P(x: int) { if (x == 7) { assume f(x) > 0; } assert x != 2; }";
        assertThat(workspace
                        .verify("bpl", text, "--no-confirm", "--solver=cvc5")
                        .status())
                .isEqualTo("unproven");
        assertThat(lastProblem(workspace.verify("bpl", text, "--solver=cvc5")).get("certainty"))
                .hasToString("\"concrete\"");
    }

    @Test
    void noConfirmTurnsTheSearchOff() {
        JsonObject failure = lastProblem(workspace.verify("st", LATE_BUG.replace("#", "2"), "--no-confirm"));
        assertThat(failure.get("certainty")).hasToString("\"maybe\"");
        assertThat(failure.keySet()).doesNotContain("search", "reproduction");
    }
}
