package strata.driver.prove;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** Boogie programs under as many axioms as a generator writes. */
class PreludeTest {
    private final Workspace workspace;

    PreludeTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    /** Each function leads to the next, so the first wakes forty axioms, in a chain that Z3 by default would not follow. */
    private static String prelude() {
        return Stream.of("f", "g", "h")
                .flatMap(name -> IntStream.range(0, 40)
                        .mapToObj(i ->
                                "function %1$s%2$d(int): int; axiom (forall x: int :: { %1$s%2$d(x) } %1$s%2$d(x) > %3$s);\n"
                                        .formatted(name, i, i == 39 ? "x" : name + (i + 1) + "(x)")))
                .collect(joining());
    }

    @ParameterizedTest
    @CsvSource({"f0(x) > x + 39, verified", "f0(x) > x + 40, unproven", "f0(x) + h0(x) > 2 * x + 78, verified"})
    void aProcedureGetsEveryAxiomThatItTriggers(String claim, String status) {
        assertThat(workspace
                        .verify("bpl", prelude() + "procedure P(x: int) { assert x + 1 > x; assert " + claim + "; }")
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aContradictionAmongThoseIsStillFlagged() {
        Invocation run = workspace.verify("bpl", prelude() + "procedure P(x: int) { assume f0(x) < x; assert x > 0; }");
        assertThat(run.out()).contains("verify.empty-proof");
    }

    @Test
    void aTriggerSurvivesTheExpansionOfAnInlineFunction() {
        String text = """
                function f(int): int;
                function {:inline} both(x: int): int { h(x, x) } function h(int, int): int;
                axiom (forall x: int :: { both(f(x)) } f(x) > 0);
                procedure P() { assert f(1) > 0; }
                """;
        assertThat(Invocation.of(Path.of(""), text, List.of("translate", "--to=smt2", "--from=boogie", "-"))
                        .out())
                .containsPattern(":pattern \\(\\(h\\S* \\(f");
    }
}
