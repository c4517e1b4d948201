package strata.driver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import strata.backends.limit.Deadline;
import strata.driver.run.Runner;
import strata.driver.run.Scenario;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;

/** Writes a Core program whose procedure {@code P} has few inputs and short loops, and whose invariants and contracts are true. */
final class RandomProgram {
    /** Each of the two inputs is below this, and so is the number of iterations of a loop. */
    static final int RANGE = 3;

    private static final String PRELUDE = """
            var g : int;
            datatype Box { Box(item : int) };
            const unrelated : int;
            axiom unrelated > 0;
            function same<t>(v : t) : t { v }
            function half(v : int) : int requires v mod 2 == 0; { v div 2 }
            rec function steps(n : int) : int decreases n { if n <= 0 then 0 else 2 + steps(n - 1) };
            procedure Copy<t>(v : t, out r : t) spec { ensures r == v; } { r := v; };
            procedure Step(inout v : int, w : int) spec { modifies g; ensures g >= old g; } {
              if (v > w) { v := v - w; return; }
              v := v + 1; g := g + 1;
            };
            @[inlineDepth = (1)] procedure Down(inout v : int, n : int) { if (n > 0) { v := v - 1; } };
            """;

    private final Random random;
    private final boolean chooses;
    private int labels;

    private RandomProgram(Random random, boolean chooses) {
        this.random = random;
        this.chooses = chooses;
    }

    static Arbitrary<String> deterministic() {
        return Arbitraries.randomValue(random -> new RandomProgram(random, false).program());
    }

    /** Programs with havocs and {@code *} too. */
    static Arbitrary<String> withChoices() {
        return Arbitraries.randomValue(random -> new RandomProgram(random, true).program());
    }

    /** The labels of the asserts that fail on some input of a deterministic program. */
    static Set<String> failuresOnTheMachine(Program program) {
        Runner runner = new Runner(program, Questions.DEFAULT.kinds());
        return IntStream.range(0, RANGE * RANGE)
                .mapToObj(input -> Scenario.of("P", Map.of("a", "" + input / RANGE, "b", "" + input % RANGE))
                        .keepingGoing(true))
                .map(scenario -> runner.run("t", scenario, Runner.DEFAULT_FUEL, Deadline.NEVER))
                .flatMap(report -> {
                    assertThat(report.diagnostics()).isEmpty();
                    return labels(report, Verdict.FAIL).stream();
                })
                .collect(Collectors.toSet());
    }

    static Set<String> labels(Report report, Verdict verdict) {
        return report.results().stream()
                .filter(result -> result.verdict() == verdict)
                .map(result -> result.id().label())
                .collect(Collectors.toSet());
    }

    private String program() {
        return PRELUDE + "procedure P(a : int, b : int) spec { modifies g; requires 0 <= a && a < " + RANGE
                + " && 0 <= b && b < " + RANGE
                + "; } {\nvar x : int := a; var y : int := b; var m : Map int int := mapConst<int>(1); g := 0;\n"
                + "function shifted(v : int) : int { v + b }\n"
                + block(2, List.of()) + assertion() + assertion() + "};";
    }

    private String assertion() {
        return "assert [check" + labels++ + "]: " + test() + " || " + test() + ";\n";
    }

    private String block(int depth, List<String> enclosing) {
        return IntStream.range(0, 2 + random.nextInt(2))
                .mapToObj(i -> statement(depth, enclosing))
                .collect(joining());
    }

    private String statement(int depth, List<String> enclosing) {
        String label = "l" + labels++;
        String target = pick("x", "y");
        return switch (random.nextInt(depth == 0 ? 6 : 10)) {
            case 0 -> target + " := " + term() + ";\n";
            case 1 -> chooses ? "havoc " + target + ";\n" : target + " := " + term() + ";\n";
            case 2 ->
                "call "
                        + pick(
                                "Step(inout " + target + ", " + term() + ")",
                                "Copy(" + term() + ", out " + target + ")",
                                "Down(inout " + target + ", b)")
                        + ";\n";
            case 3 ->
                enclosing.isEmpty()
                        ? ""
                        : "if (" + test() + ") { exit " + enclosing.get(random.nextInt(enclosing.size())) + "; }\n";
            case 4 -> "m := m[" + pick("a", "b", "x") + " := " + term() + "];\n";
            case 5 -> assertion();
            case 6 ->
                "if " + (chooses && random.nextBoolean() ? "*" : "(" + test() + ")") + " {\n"
                        + block(depth - 1, enclosing) + "} else {\n" + block(depth - 1, enclosing) + "}\n";
            case 7 -> label + ": {\n" + block(depth - 1, Lists.append(enclosing, label)) + "}\n";
            default ->
                "var # : int := 0; while (# < a) decreases a - # invariant # <= a { # := # + 1;\n"
                                .replace("#", "i" + label)
                        + block(0, enclosing) + "}\n";
        };
    }

    private String term() {
        return pick("x", "y", "a", "1", "g", "m[b]", "same(x)", "shifted(y)")
                + pick(" + ", " - ")
                + pick(
                        "x",
                        "y",
                        "b",
                        "2",
                        "x div 2",
                        "y mod 3",
                        "int.modT(x, 2)",
                        "half(2 * y)",
                        "steps(2)",
                        "Box..item(Box(x))",
                        "(fun v : int => v + x)(a)");
    }

    private String test() {
        return term() + pick(" < ", " != ", " >= ") + term();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
