package strata.driver.languages;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** Probabilistic loops without a rule, and the forms of pGCL; each exact bound stands beside one that is a little off. */
class InferredRulesTest {
    private static final String TOSSES =
            "nat tails; nat more; while (more = 1) { {more := 0} [1/2] {tails := tails + 1} }";

    private static JsonObject verify(String language, String text, String... options) {
        return Invocation.of(
                        Path.of(""),
                        text,
                        Lists.concat(List.of("verify", "--format=json", "--from=" + language, "-"), List.of(options)))
                .json();
    }

    private static String status(String program, String post, String pre) {
        return verify("pgcl", program, "--calculus=wp", "--post=" + post, "--pre=" + pre)
                .get("status")
                .getAsString();
    }

    private static String ruleOf(JsonObject report) {
        return report.getAsJsonArray("inferred")
                .get(0)
                .getAsJsonObject()
                .get("text")
                .getAsString();
    }

    @Test
    void inductionProvesAndUnrollingRefutes() {
        JsonObject proved = verify("pgcl", TOSSES, "--calculus=wp", "--post=tails", "--pre=tails + 1");
        assertThat(proved.get("status").getAsString()).isEqualTo("verified");
        assertThat(ruleOf(proved)).startsWith("@k_induction(2, ");
        JsonObject refuted = verify("pgcl", TOSSES, "--calculus=wp", "--post=tails", "--pre=tails + 0.99");
        assertThat(refuted.get("status").getAsString()).isEqualTo("failed");
        assertThat(ruleOf(refuted)).startsWith("@unroll(");
    }

    /** The chance is 1 - 0.999^1000, a little above 0.632: too deep for induction on the bound itself. */
    @Test
    void anInvariantIsSynthesisedOnlyForATrueBound() {
        String program = "nat n; nat lost; while (n < 1000 & lost = 0) { {lost := 1} [0.001] {n := n + 1} }";
        String pre = "[n = 0 & lost = 0] * %s + [not (n = 0 & lost = 0)] * \\infty";
        assertThat(status(program, "[lost = 1]", pre.formatted("0.9"))).isEqualTo("verified");
        assertThat(verify(
                                "pgcl",
                                program,
                                "--calculus=wp",
                                "--post=[lost = 1]",
                                "--pre=" + pre.formatted("0.63"),
                                "--infer-timeout=3")
                        .get("status")
                        .getAsString())
                .isIn("unproven", "failed");
    }

    @Test
    void aLoopThatNeverEndsHasNoPositiveLowerBound() {
        String text = "@wp proc stay() -> () pre 1 post 1 { while true {} }";
        assertThat(verify("heyvl", text).get("status").getAsString()).isNotEqualTo("verified");
    }

    @Test
    void withoutInferenceALoopNeedsARule() {
        JsonObject report = verify("pgcl", TOSSES, "--calculus=wp", "--post=tails", "--pre=tails + 1", "--no-infer");
        assertThat(report.get("status").getAsString()).isEqualTo("rejected");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := bernoulli(1/3)                       | 1/3 | 0.33
            x := binomial(4, 1/4)                     | 1   | 0.99
            x := 0; loop(3) { {x := x + 2} [1/2] {skip} } | 3   | 2.99
            x := 1 : 1/4 + 3 : 3/4                    | 5/2 | 2.49
            x := unif(1, 6); observe(4 < x)           | 11/2 | 5.49
            x := 0; while (x = 0) { x := unif(0, 3); observe(not (x = 2)) } | 2 | 1.99
            """)
    void theMeanIsTheBestBound(String statements, String mean, String below) {
        assertThat(status("nat x; " + statements, "x", mean)).isEqualTo("verified");
        assertThat(status("nat x; " + statements, "x", below)).isEqualTo("failed");
    }

    @Test
    void aProbabilityMayBeAParameter() {
        String program = "real p [0, 1]; nat x; {x := 2} [p] {x := 0}";
        assertThat(status(program, "x", "2 * p")).isEqualTo("verified");
        assertThat(status(program, "x", "p")).isEqualTo("failed");
    }

    /** A walk between 0 and 4 from 1, a loop in a loop, a conditional value, and one with no end of states. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := 1; while (0 < x & x < 4) { {x := x + 1} [1/3] {x := x - 1} } ?Pr[x = 4]                          | exactly 1/15 (about 0.0666666)
            while (x < 2) { y := 1; while (y = 1) { y := bernoulli(1/2) } x := x + 1 } ?Ex[3 * x + y]             | exactly 6
            x := unif(1, 6); y := unif(1, 6); observe(x + y = 10) ?Pr[x = 4]                                      | exactly 1/3 (about 0.333333)
            while (y = 0) { {y := 1} [1/2] {x := x + 1} } ?Ex[x]                                                  | at least 0.999999 and at most 1.01
            """)
    void aQueryIsAnsweredAndItsBoundProved(String statements, String answer) {
        JsonObject report = verify("pgcl", "nat x; nat y; " + statements);
        assertThat(report.get("status").getAsString()).isEqualTo("verified");
        assertThat(report.get("diagnostics").toString()).contains("the expected value is " + answer + '"');
    }

    @Test
    void aPostconditionAloneAsksForItsValue() {
        JsonObject report = verify(
                "pgcl",
                "nat x [2, 5]; while (x < 5) { tick(1); {x := x + 1} [1/4] {skip} }",
                "--calculus=ert",
                "--post=0");
        assertThat(report.get("diagnostics").toString()).contains("is exactly 12");
        assertThat(verify("pgcl", "nat x; while (true) { tick(1) }", "--calculus=ert", "--post=0")
                        .get("status")
                        .getAsString())
                .isEqualTo("unsupported");
    }

    @Test
    void inferWritesARuleThatVerifiesWithoutInference(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("walk.heyvl"), """
                @wp coproc walk() -> (x: UInt) pre 1/3 post [x == 3] {
                    x = 1
                    while 0 < x && x < 3 { var up: Bool = flip(0.5); x = ite(up, x + 1, x - 1) }
                }
                """);
        assertThat(Invocation.of(folder, "", List.of("infer", "--write", "walk.heyvl"))
                        .exitCode())
                .isZero();
        assertThat(Invocation.of(folder, "", List.of("verify", "--no-infer", "walk.heyvl"))
                        .out())
                .endsWith("verified\n");
    }
}
