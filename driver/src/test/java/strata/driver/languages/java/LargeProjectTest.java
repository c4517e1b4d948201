package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** A project with many plain methods gets brief attempts, which must still tell right from wrong. */
class LargeProjectTest {
    private static final String TWINS = """
            class NAME {
                static int sum(int[] a) { return from(a, [[-1 ## 0]]); }
                private static int from(int[] a, int first) { int s = 0; for (int i = first; i < a.length; i++) { s += a[i]; } return s; }
                static int pick(int[] a) { return a.length == 0 ? 0 : a[Shared.clamp(a.length [[ ## - 1]])]; }
                static int scaled(double x) { return x * 1.5 / 7 > 2 ? 1 / (x > 0 [[ ## && x < 0]] ? 0 : 1) : 0; }
                static int deep(int n) { int k = 0; for (int i = 0; i < 40; i++) { k++; } return n / (k - [[40 ## 39]]); }
                static int rare(int n) { return n == 1234567 ? 1 / (n - [[1234567 ## 1]]) : 0; }
            }
            """;

    @Test
    void provesTheRightMethodsAndBreaksTheWrongOnes(@TempDir Path folder) throws IOException {
        String padding = IntStream.range(0, 40)
                .mapToObj("static void idle%d() {}"::formatted)
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("Shared.java"),
                "class Shared { static int clamp(int n) { return n < 0 ? 0 : n; } " + padding + "}");
        Files.writeString(
                folder.resolve("Wrong.java"), Twins.choose(TWINS, true).replace("NAME", "Wrong"));
        Files.writeString(
                folder.resolve("Right.java"), Twins.choose(TWINS, false).replace("NAME", "Right"));
        Invocation run = Invocation.of(folder, "", List.of("verify", "--format=json", "--no-check=overflow", "."));
        assertThat(run.entries("results"))
                .filteredOn(result -> !result.get("verdict").getAsString().equals("pass"))
                .extracting(result -> result.get("procedure").getAsString() + " " + result.get("certainty"))
                .containsExactlyInAnyOrderElementsOf(Lists.map(
                        List.of("from", "pick", "scaled", "deep", "rare"), "Wrong.%s \"concrete\""::formatted));
    }

    @Test
    void aModulesDeclarationIsPassedOver(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("src/p"));
        Files.writeString(folder.resolve("src/module-info.java"), "module m { requires java.sql; exports p; }");
        Files.writeString(folder.resolve("src/p/B.java"), "package p; class B { static final int NONE = 0; }");
        Files.writeString(
                folder.resolve("src/p/A.java"), "package p; class A { static int f() { return 1 / B.NONE; } }");
        assertThat(Invocation.of(folder, "", List.of("verify", "--format=json", "src"))
                        .status())
                .isEqualTo("failed");
        assertThat(Invocation.of(folder, "", List.of("verify", "--format=json", "--source-path=src", "src/p/A.java"))
                        .status())
                .isEqualTo("failed");
    }
}
