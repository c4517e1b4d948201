package strata.driver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import strata.backends.machine.Execution;
import strata.backends.machine.Machine;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;
import strata.transforms.Pipeline;

/** Random programs over small inputs: the solver's verdict must be what running them on every input shows, under every exact rewriting. */
class AgreementTest {
    private static final int PROGRAMS = 25;
    private static final int RANGE = 3;

    private static final class Generator {
        private final Random random;
        private int labels;

        Generator(long seed) {
            random = new Random(seed);
        }

        String program() {
            return "procedure Step(inout v : int, w : int) { if (v > w) { v := v - w; return; } v := v + 1; };\n"
                    + "procedure P(a : int, b : int) spec { requires 0 <= a && a < " + RANGE + " && 0 <= b && b < "
                    + RANGE + "; } {\n"
                    + "var x : int := a; var y : int := b;\n" + block(3, List.of()) + "assert " + test() + " || "
                    + test() + "; };";
        }

        private String block(int depth, List<String> enclosing) {
            return IntStream.range(0, 2 + random.nextInt(2))
                    .mapToObj(i -> statement(depth, enclosing))
                    .collect(joining());
        }

        private String statement(int depth, List<String> enclosing) {
            String label = "l" + labels++;
            return switch (random.nextInt(depth == 0 ? 4 : 7)) {
                case 0, 1 -> pick("x", "y") + " := " + term() + ";\n";
                case 2 -> "call Step(inout " + pick("x", "y") + ", " + term() + ");\n";
                case 3 ->
                    enclosing.isEmpty()
                            ? ""
                            : "if (" + test() + ") { exit " + enclosing.get(random.nextInt(enclosing.size())) + "; }\n";
                case 4 ->
                    "if (" + test() + ") {\n" + block(depth - 1, enclosing) + "} else {\n" + block(depth - 1, enclosing)
                            + "}\n";
                case 5 -> label + ": {\n" + block(depth - 1, Lists.append(enclosing, label)) + "}\n";
                default ->
                    "var i" + label + " : int := 0; while (i" + label + " < a) { i" + label + " := i" + label
                            + " + 1;\n" + block(0, enclosing) + "}\n";
            };
        }

        private String term() {
            return pick("x", "y", "a", "1")
                    + pick(" + ", " - ")
                    + pick("x", "y", "b", "2", "x div 2", "y mod 3", "int.modT(x, 2)");
        }

        private String test() {
            return term() + pick(" < ", " != ", " >= ") + term();
        }

        private String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }

    private static Status status(Program program, String passes, int pathCap) {
        Plan plan = new Plan(Pipeline.parse(passes), List.of(), OptionalInt.empty(), pathCap, pathCap == 1, false);
        return new Verifier(plan, Questions.DEFAULT, Solving.DEFAULT, Scrutiny.NONE, (pass, result, time) -> {})
                .verify("t", program)
                .status();
    }

    @Test
    void theSolverAndTheMachineAgree() {
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String text = new Generator(seed).program();
            Program program = CoreReader.read(new Source("t", text));
            boolean fails = IntStream.range(0, RANGE * RANGE)
                    .anyMatch(input -> Machine.run(
                                            program,
                                            "P",
                                            Map.of("a", Literal.of(input / RANGE), "b", Literal.of(input % RANGE)),
                                            Runner.DEFAULT_FUEL,
                                            OptionalLong.empty())
                                    .ending()
                            instanceof Execution.Failed);
            seen.add(fails);
            for (int pathCap : List.of(1, 3)) {
                assertThat(status(program, "inlineProcedures,unroll(k=" + RANGE + ")", pathCap) == Status.FAILED)
                        .as(text)
                        .isEqualTo(fails);
            }
            for (String overApproximation : fails
                    ? List.of("callElim", "inlineProcedures", "inlineProcedures,kInduction(k=2)")
                    : List.<String>of()) {
                assertThat(status(program, overApproximation, 1)).as(text).isEqualTo(Status.FAILED);
            }
        }
        assertThat(seen).containsOnly(true, false);
    }
}
