package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;

class ConversationTest {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    @TempDir
    Path folder;

    private static List<Answer> ask(Solver solver, Map<String, String> options, Duration limit, String passive) {
        Program program = CoreReader.read(new Source("t", passive));
        Script script = new Encoder(program)
                .encode(program.procedures().getFirst(), Aim.PROOFS, check -> Set.of(Side.VALIDITY));
        try (Conversation conversation = new Conversation(new SolverSetup(solver, options), script)) {
            return Lists.map(script.queries(), query -> conversation.ask(limit));
        }
    }

    static Solver installed(String name) {
        Optional<Solver> solver = Solvers.named(name);
        assumeTrue(solver.isPresent(), name + " is not installed");
        return solver.orElseThrow();
    }

    /** A solver that gives the same reply to every check-sat. */
    private Solver replying(String command) throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no POSIX shell");
        Path script = Files.writeString(folder.resolve("solver"), """
                #!/bin/sh
                while read -r line; do
                  case $line in
                    *check-sat*) REPLY ;;
                    '(echo "'*) line=${line#*\\"}; echo "${line%\\"*}" ;;
                  esac
                done
                """.replace("REPLY", command));
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return new ExternalSolver(script);
    }

    @ParameterizedTest
    @ValueSource(strings = {"z3", "smtinterpol", "cvc5", "/usr/bin/z3"})
    void everySolverProvesAndRefutes(String name) {
        assertThat(ask(installed(name), Map.of(), LIMIT, """
                datatype L { N(), C(h : int, t : L) };
                procedure P(x : int, l : L, b : bool, r : real) {
                  assume x == -3 && l == C(x, N()) && b && r == frac{1, 3};
                  assert x < 0;
                  @[show = [x = (x), l = (l), b = (b), r = (r)]] assert x > 0;
                };"""))
                .containsExactly(
                        new Answer.Unsat(),
                        new Answer.Sat(Map.of("x", "-3", "l", "C(-3, N())", "b", "true", "r", "frac{1, 3}")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"z3", "cvc5"})
    void noNameCollidesWithTheSolversOwn(String name) {
        assertThat(ask(installed(name), Map.of(), LIMIT, """
                type Int; type |a b|; function select(and : Int) : |a b|; const x : int; const |x@0| : int; const |) (assert false| : int;
                procedure P(x : int, a_b : int, |a b| : int, s : string, v : bv W4) {
                  assume x::<> == 1 && |x@0| == 2 && x == 3 && a_b == 4 && |a b| == 5 && |) (assert false| == 6 && s == "\\"\\\\u{41}é" && v == bv{4}(9);
                  @[show = [s = (s), v = (v)]] assert [|odd;label)|]: forall i : Int :: select(i) != select(i);
                };"""))
                .last()
                .isNotEqualTo(new Answer.Unsat())
                .isInstanceOf(Answer.Sat.class)
                .isEqualTo(new Answer.Sat(Map.of("s", "\"\\\"\\\\u{41}é\"", "v", "bv{4}(9)")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo '(error \"no\")'; echo unsat",
                "echo unsat; echo unsat",
                "echo unsatisfiable",
                "exit 1",
                "echo unsat; exit 0",
                ":"
            })
    void aFaultIsNeverAVerdict(String reply) throws IOException {
        assertThat(ask(replying(reply), Map.of(), LIMIT, "procedure P() { assert false; assert false; };"))
                .hasSize(2)
                .hasOnlyElementsOfType(Answer.Failure.class);
    }

    @Test
    void aSolverThatHangsIsStopped() throws IOException {
        assertThat(ask(replying("sleep 60"), Map.of(), Duration.ofMillis(500), "procedure P() { assert true; };"))
                .hasOnlyElementsOfType(Answer.Timeout.class);
    }

    @Test
    void aRejectedOptionSpoilsEveryQuery() {
        assertThat(ask(
                        new EmbeddedZ3(),
                        Map.of("no.such.option", "1"),
                        LIMIT,
                        "procedure P() { assert true; assert true; };"))
                .hasSize(2)
                .hasOnlyElementsOfType(Answer.Failure.class);
    }

    @Test
    void afterATimeoutTheAssumptionsAreStillInForce() {
        List<Answer> answers = ask(new EmbeddedZ3(), Map.of(), Duration.ofSeconds(2), """
                procedure P(a : bv W256, b : bv W256, x : int) {
                  assume x > 0;
                  assert bv256.uDiv(a, b) * b + bv256.uMod(a, b) == a;
                  assert x != 0;
                };""");
        assertThat(answers).containsExactly(new Answer.Timeout(Duration.ofSeconds(2)), new Answer.Unsat());
    }

    @Test
    void fallsBackToThePureJavaSolver() {
        List<String> reasons = new ArrayList<>();
        assertThat(Solvers.orFallback(new ExternalSolver(folder.resolve("missing")), reasons::add)
                        .name())
                .isEqualTo("smtinterpol");
        assertThat(reasons).hasSize(1);
    }
}
