package strata.driver.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** What a report says of proofs that are empty, and of what was believed or skipped. In the programs, {@code ~} ends a line. */
class CaveatsTest {
    private final Workspace workspace;

    CaveatsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static List<Integer> lines(Invocation report, String code, String severity) {
        return report.entries("diagnostics").stream()
                .filter(entry -> entry.get("code").getAsString().equals(code)
                        && entry.get("severity").getAsString().equals(severity))
                .map(entry -> entry.get("line").getAsInt())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            st    # [2, 4] # procedure P(x : int, y : int) spec {~ requires x > 0;~ requires y > 0;~ requires x < 0;~ ensures y == 7; } { };
            st    # [2, 4] # const c : int;~ axiom c > 0;~ axiom c != 5;~ procedure P() { assume c < 0;~ assert false; };
            st    # [2]    # procedure P(x : int) { assert x == x;~ assume false;~ assert x == 1; };
            st    # [2, 3] # procedure P(c : bool) {~ if (c) { assume false; }~ else { assume c; }~ assert false; };
            st    # [2]    # procedure Q() spec { free ensures false; }; procedure P() {~ call Q();~ assert false; };
            bpl   # [2, 3] # function f(int): int;~ axiom (forall x: int :: {f(x)} f(x) > 0);~ axiom (forall x: int :: {f(x)} f(x) < 0);~ procedure P() { assert f(1) == 7; }
            bpl   # [2]    # procedure P(x: int)~ requires x > x; {~ assert x == 1;~ assert x == 2; }
            java  # [2, 3] # class A {~ //@ requires x > 0;~ //@ requires x < 0;~ //@ ensures false;~ static void f(int x) { } }
            heyvl # [2, 3] # domain D { func c(): UInt~ axiom a c() == 1~ axiom b c() == 2 }~ proc p() -> () pre c() post 0 {}
            """)
    void anEmptyProofIsFlaggedWithItsCulprits(String extension, String culprits, String text) {
        Invocation report = workspace.verify(extension, text.replace('~', '\n'));
        assertThat(report.status()).isEqualTo("verified");
        assertThat(lines(report, "verify.empty-proof", "warning")).hasSize(1);
        assertThat(lines(report, "verify.empty-proof", "note")).hasToString(culprits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            --quiet              # procedure P(x : int) spec { requires x > 0; } { if (x < 0) { assume false; assert false; } assert x > 0; };
            --quiet              # procedure P() { assert true; assume false; };
            --quiet              # procedure P(x : int) spec { requires x > 0; ensures false; } { while (true) { } };
            --unroll=2           # procedure P() { var i : int := 0; while (i < 9) { i := i + 1; } assert i == 9; };
            --allow-empty-proofs # procedure P() spec { requires false; } { assert false; };
            """)
    void deadCodeAndEndlessLoopsAreNoContradiction(String flag, String text) {
        Invocation report = workspace.verify("st", text, flag);
        assertThat(report.exitCode()).isZero();
        assertThat(report.entries("diagnostics")).isEmpty();
    }

    @Test
    void whatAProofTakesOnTrustIsListedOnce() {
        String text = """
                procedure Given(out r : int) spec { free ensures r > 0; };
                procedure Unused(out r : int) spec { free ensures r > 0; };
                procedure P() { var r : int; call Given(out r); call Given(out r);
                  @[takesOnTrust = [text = "the sky is blue", at = 4:1-4:2]] assert r > 0; };""";
        assertThat(workspace.verify("st", text).entries("assumptions"))
                .map(entry -> entry.get("line") + " " + entry.get("text").getAsString())
                .containsExactly("1 `Given`, which has no body, keeps its contract", "4 the sky is blue");
        assertThat(workspace.run("verify", "p.st").out())
                .contains("Taken on trust: 2 assumptions")
                .doesNotContain("the sky is blue\n");
        assertThat(workspace.run("verify", "--verbose", "p.st").out()).contains("assumed at p.st:4:1: the sky is blue");
    }

    @Test
    void heyvlSaysWhatItBelieves() {
        Invocation report = workspace.verify("heyvl", """
                domain D { func c(): UInt
                  axiom one c() == 1 }
                proc given() -> () pre 1 post 1
                proc p() -> () pre c() post 1 { given() }""");
        assertThat(report.status()).isEqualTo("verified");
        assertThat(lines(report, "verify.not-checked", "warning")).containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void anAssertAtTheHeadOfALoopIsStillAnAssertion() {
        String text = "procedure P() { var i: int; i := 0; head: assert i < 2; i := i + 1; goto head; }";
        assertThat(workspace.verify("bpl", text, "--check-only=assertion").status())
                .isEqualTo("failed");
    }
}
