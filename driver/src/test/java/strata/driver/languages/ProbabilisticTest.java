package strata.driver.languages;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;

/** Claims that must not be proved, and the commands that only probabilistic programs have. */
class ProbabilisticTest {
    private static final String RETRIES = "../examples/probabilistic/retries.pgcl";

    private static Invocation run(String input, String... words) {
        return Invocation.of(Path.of(""), input, List.of(words));
    }

    private static String status(String command, String language, String text) {
        return run(text, command, "--format=json", "--from=" + language, "-")
                .json()
                .get("status")
                .getAsString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            failed   # @wlp proc p() -> () pre 3 post 1 { @invariant(3) while true {} }
            unproven # @wp proc p() -> () pre 1 post 1 { @invariant(1) while true {} }
            unproven # @wp proc p() -> () pre 7 post 0 { @unroll(2, 7) while true {} }
            failed   # @wlp coproc p() -> (x: UInt) pre 1 post 5 { x = 0; @unroll(1, 1) while x < 3 { x = x + 1 } }
            failed   # proc p() -> (x: UInt) pre 1 post [x == 2] { x = 2; @past(x + 1, 0.5, 1) while x > 0 { x = x - 1 } }
            failed   # proc p() -> () { @past(\\infty, 1, 2) while true {} }
            failed   # proc p() -> () pre 1 post 1 { @ast(true, \\infty, v, 1, 1) while true {} }
            verified # proc p() -> (x: UInt) pre 3 post x { cohavoc x; assert ?(x <= 3) }
            failed   # proc p() -> (x: UInt) pre 4 post x { cohavoc x; assert ?(x <= 3) }
            verified # coproc p() -> (x: UInt) pre 3/10 post [x == 0] { x = hyper(5, 2, 2) }
            verified # proc p() -> (x: UInt) pre 3/4 post x { x = binom(3, 1, 3) }
            unproven # @wp proc p() -> () pre 1 post 1 { q() } proc q() -> () pre 1 post 1 { @invariant(1) while true {} }
            unproven # coproc p() -> (x: UInt) pre 1 { @unroll(0, 1) while x < 9 { t() } } coproc t() -> () pre 1 { tick 1 }
            unproven # coproc p() -> (b: Bool) pre 1 post 1 { @unroll(0, 1) while b { b = flip(1 + ite(b, 1, 0)) } }
            unproven # proc p() -> (x: UInt) pre 3 post 3 { x = 0; @unroll(2, 1) while x < 3 { x = x + 1 } }
            failed   # @wlp proc p() -> () pre 5 { @invariant(5) while true {} assert 1 }
            failed   # @wlp proc p() -> (b: Bool) pre 1 post [b] { b = true; @unroll(2, 1) while b { b = flip(0.5) } }
            verified # @uwlp proc p() -> () pre 3 post 0 { @invariant(3) while true {} }
            failed   # @uwlp proc p() -> (b: Bool) pre 3 post 2 { @invariant(3) while b {} }
            unproven # @uwlp coproc p() -> () pre 1 post 0 { @unroll(1, 1) while true {} }
            failed   # @uwlp coproc p() -> () pre 1 post 0 { @unroll(1) while true {} }
            verified # @wp proc p(n: UInt) -> (x: UInt) pre 1 post 1 { x = n; @omega_invariant(k, [x <= k], 0) while x > 0 { x = x - 1 } }
            unsupported # @wp proc p() -> () pre 1 post 1 { @omega_invariant(k, 1, 1) while true {} }
            verified # @ert coproc p(n: UInt) -> (x: UInt) pre 2 * n + 1 post 0 { x = n; @past(2 * x + 1, 0.5, 1) while x > 0 { reward 2; x = x - 1 } }
            failed   # @ert coproc p(n: UInt) -> (x: UInt) pre 2 * n + 1 post 0 { x = n; @past(2 * x + 1, 0.5, 1) while x > 0 { reward 4; x = x - 1 } }
            failed   # @ert coproc p(n: UInt) -> (x: UInt) pre 2 * n + 1 post 2 { x = n; @past(2 * x + 1, 0.5, 1) while x > 0 { reward 2; x = x - 1 } }
            verified # @wp proc p() -> (b: Bool) pre 1 post 1 { @ast(true, 1, v, 0.5, 1) while b { b = flip(0.5) } }
            failed   # @wp proc p() -> (b: Bool) pre 1 post 1 { @ast(true, 1, v, 0.5, 1) while b { b = flip(1) } }
            verified # @wp proc p() -> (x: UInt, b: Bool) pre 1 post 1 { @ast(true, x, v, 1, 1) while x > 0 { havoc b; x = x - ite(b, 1, 2) } }
            failed   # @wp proc p() -> (x: UInt, b: Bool) pre 1 post 1 { @ast(true, x, v, 1, 1) while x > 0 { havoc b; x = x - ite(b, 1, 0) } }
            verified # @ert proc p(n: UInt) -> (x: UInt) pre 2 * n post 0 { x = n; @ost(2 * x, x, 2, 0) while x > 0 { reward 2; x = x - 1 } }
            failed   # @ert proc p(n: UInt) -> (x: UInt) pre 3 * n post 0 { x = n; @ost(3 * x, x, 3, 0) while x > 0 { reward 2; x = x - 1 } }
            rejected # @ert proc p() -> () pre 1 post 0 { p() }
            rejected # proc p() -> () { q() } coproc q() -> ()
            """)
    void claims(String expected, String text) {
        assertThat(status("verify", "heyvl", text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            verified # 5/2  # nat x; x := unif(1, 4)
            failed   # 2.49 # nat x; x := unif(1, 4)
            verified # 3    # nat x; x := 0 : 1/4 + 2 : 1/4 + 5 : 1/2
            failed   # 2.99 # nat x; x := 0 : 1/4 + 2 : 1/4 + 5 : 1/2
            verified # 5    # nat x [0, 5]; skip
            failed   # 4    # nat x [0, 5]; skip
            """)
    void pgclForms(String expected, String pre, String program) {
        assertThat(status(
                        "verify",
                        "pgcl",
                        "# ARGS: --encoding encode-k-induction --calculus wp --post x --pre " + pre + "\n" + program))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            assertion     # 0  # proc p() -> (b: Bool) pre 1 post 1 { b = flip(0.9); assert ?(b) }
            postcondition # 0  # proc p() -> (b: Bool) pre 1 post [b] { b = flip(0.9); assert ?(b || !b) }
            assertion     # 0  # proc p(x: UInt) -> () { assert ?(x < 3) }
            assertion     # 30 # proc p(x: UInt) -> (y: UInt) pre [x < 2] post [y != 9999] { assert ?(x != 1); y = x; DICE }
            """)
    void onlyTheCauseIsBlamed(String kind, int sides, String text) {
        String dice = ("{ var d: UInt = unif(1, " + sides + "); y = " + sides + " * y + d }").repeat(2);
        assertThat(run(text.replace("DICE", dice), "verify", "--format=json", "--from=heyvl", "-")
                        .json()
                        .getAsJsonArray("results")
                        .asList())
                .map(JsonElement::getAsJsonObject)
                .filteredOn(result -> !result.get("verdict").getAsString().equals("pass"))
                .map(result -> result.get("kind").getAsString())
                .containsExactly(kind);
    }

    @Test
    void flagsOverrideTheHeader() {
        assertThat(run("", "verify", "--pre", "6/5 * left", RETRIES).exitCode()).isEqualTo(2);
    }

    @Test
    void translatedPgclVerifies() {
        assertThat(status(
                        "verify",
                        "heyvl",
                        run("", "translate", "--to=heyvl", RETRIES).out()))
                .isEqualTo("verified");
    }

    @ParameterizedTest
    @CsvSource({"coproc, 0.25, verified", "coproc, 0.3, failed", "proc, 0.25, rejected"})
    void entailment(String first, String bias, String expected) {
        String text = first + " c() -> (b: Bool) post [b] { b = flip(" + bias
                + ") } proc p() -> (b: Bool) post [b] { b = ber(1, 3) }";
        assertThat(status("entailment", "heyvl", text)).isEqualTo(expected);
    }

    @Test
    void anInfimumStaysInsideAnInfiniteProduct() {
        assertThat(status("verify", "heyvl", "proc p() -> () pre 1 post \\infty * (inf x: UReal. ite(x > 0, x, 1)) {}"))
                .isIn("failed", "unproven");
    }

    @Test
    void aLoopThatLosesProbabilityHasNoRankingFunction() {
        String text = """
        @[lowerBound, calculus = "ert"] procedure P(out b : bool)
        spec { requires ereal.of(1.0); ensures ereal.of(1.0); } {
          b := true;
          #past(b, if b then ereal.of(2.0) else ereal.of(0.0), ereal.of(0.5), ereal.of(1.0)) {
            #sample b(ereal.of(0.5), true);
          }
        };
        """;
        assertThat(status("verify", "core", text)).isEqualTo("failed");
    }

    @Test
    void equalListsGiveNoRealCounterexample() {
        String text =
                "domain D { func f(l: []Int): Int } proc p(a: []Int, b: []Int) -> () pre ?(a == b) post ?(f(a) == f(b)) {}";
        assertThat(run(text, "verify", "--format=json", "--from=heyvl", "-").entries("results"))
                .extracting(result -> result.get("soundness").getAsString())
                .containsExactly("proof");
    }

    @ParameterizedTest
    @CsvSource({"--calculus wp, verified", "--calculus wlp, rejected", "--pre 7, rejected", "--post 0, rejected"})
    void noPartOfAClaimIsIgnored(String option, String expected) {
        String header = "# ARGS: --encoding encode-ast --variant x --prob 1 --decrease 1 " + option;
        assertThat(status("verify", "pgcl", header + "\nnat x; while (0 < x) { x := x - 1 }"))
                .isEqualTo(expected);
    }

    @Test
    void explainGivesTheExpectationBeforeEachStatement() {
        String text = """
                coproc p(n: UInt) -> (x: UInt) pre n + 1 post x {
                    x = n
                    var up: Bool = flip(0.5)
                    if up { x = x + 2 }
                }
                """;
        assertThat(run(text, "verify", "--explain", "--format=json", "--from=heyvl", "-")
                        .out())
                .containsSubsequence(
                        "expectation is 0.5 * (n + 2) + 0.5 * n",
                        "expectation is 0.5 * (x + 2) + 0.5 * x",
                        "expectation is x + 2");
    }

    @Test
    void anEarlyPostconditionAndAnAssertionDoNotExcuseEachOther() {
        String text = """
                @[lowerBound] procedure P(out b : bool) spec { requires ereal.of(1.0); } {
                  #sample b(ereal.of(0.5), true, ereal.of(0.5), false);
                  @[kind = "postcondition"] #assert(ereal.of(WORTH));
                  #assert(ereal.of(WORTH));
                };
                """;
        assertThat(status("verify", "core", text.replace("WORTH", "0.0"))).isEqualTo("failed");
        assertThat(status("verify", "core", text.replace("WORTH", "1.0"))).isEqualTo("verified");
    }
}
