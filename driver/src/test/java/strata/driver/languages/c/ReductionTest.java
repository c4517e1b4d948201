package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** The reduced search finds the same errors as the full one. {@code -Dreduction.programs=N} continues the sequence. */
class ReductionTest {
    private static final int PROGRAMS = Integer.getInteger("reduction.programs", 80);
    private static final List<String> PLACES =
            List.of("x", "y", "a[0]", "a[1]", "a[own]", "*given", "*shared", "own", "own");

    private final Workspace workspace;

    ReductionTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    @Test
    void bothSearchesFindTheSameErrors() {
        long saved = 0;
        Set<Integer> counts = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String program = program(new SplittableRandom(seed));
            Invocation reduced = workspace.verify("cvl", program, "--error-bound=1000");
            Invocation full = workspace.verify("cvl", program, "--error-bound=1000", "--no-reduce");
            assertThat(full.status()).as(program).isIn("verified", "failed");
            assertThat(errors(reduced)).as(program).isEqualTo(errors(full));
            saved += states(full) - states(reduced);
            counts.add(errors(full).size());
        }
        assertThat(saved).as("states that the reduction saved").isPositive();
        assertThat(counts).as("numbers of errors in a program").contains(0, 1, 2);
    }

    private static long states(Invocation report) {
        return report.json().getAsJsonObject("stats").get("statesSaved").getAsLong();
    }

    private static Set<String> errors(Invocation report) {
        return report.entries("results").stream()
                .filter(result -> result.get("verdict").getAsString().equals("fail"))
                .map(result -> result.get("label").getAsString())
                .collect(Collectors.toSet());
    }

    private static String program(SplittableRandom random) {
        StringBuilder text = new StringBuilder("""
                $input int in;
                $assume(0 <= in && in <= 1);
                int x = 0, y = 0, a[2] = {0, 0}, *shared = &y;
                void flip(int *cell) { *cell = 1 - *cell; }
                """);
        for (int process = 0; process < 3; process++) {
            text.append("void p" + process + "(int *given) {\nint own = 0;\n");
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                text.append(statement(random, 2)).append('\n');
            }
            text.append("}\n");
        }
        return text
                + """
                int main(void) {
                  int first = 0, second = 0;
                  $proc p = $spawn p0(&first), q = $spawn p1(%s);
                  p2(%s);
                  $wait(p);
                  $wait(q);
                  $assert(x + y + a[0] + a[1] + first + second != %d);
                }
                """.formatted(
                                pick(random, List.of("&first", "&second")),
                                pick(random, List.of("&x", "&second", "&a[1]")),
                                random.nextInt(8));
    }

    /** Every value stays 0 or 1. */
    private static String statement(SplittableRandom random, int depth) {
        String place = pick(random, PLACES);
        String other = pick(random, PLACES);
        return switch (random.nextInt(depth == 0 ? 8 : 12)) {
            case 0 -> place + " = 1;";
            case 1 -> place + " = 1 - " + other + ";";
            case 2 -> "flip(&" + place + ");";
            case 3 -> "$assert(" + place + " <= " + other + ");";
            case 4 -> "shared = &" + pick(random, List.of("x", "a[own]", "*given")) + ";";
            case 5 -> place + " = " + pick(random, List.of("in", "$choose_int(2)")) + ";";
            case 6 -> "own = " + place + ";\n$assert(own == " + place + ");";
            case 7 -> "$when (" + place + " == " + other + ") own = 1 - own;";
            case 8 -> "if (" + place + ") {\n" + statement(random, depth - 1) + "\n}";
            case 9 -> "$atomic {\n" + statement(random, depth - 1) + "\n" + statement(random, depth - 1) + "\n}";
            case 10 -> "while (" + place + " != " + other + ") {\n" + statement(random, depth - 1) + "\n}";
            default -> "$choose {\n$when (" + place + ") " + other + " = 0;\ndefault: " + other + " = 1;\n}";
        };
    }

    private static String pick(SplittableRandom random, List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
