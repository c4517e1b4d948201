package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** The Java examples do what {@code docs/java.md} says of them. */
class JavaExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples/java");

    @Test
    void verifiesTheCorrectOnes() {
        assertThat(verify("BinarySearch.java").exitCode()).isZero();
        assertThat(verify("Account.java").exitCode()).isZero();
    }

    @Test
    void findsOnlyTheOverflowOfTheMidpoint() {
        assertThat(problems(verify("BinarySearchOverflow.java")))
                .extracting(result -> result.get("kind").getAsString() + " at " + result.get("line"))
                .containsExactly("overflow at 16");
    }

    @Test
    void findsTheArgumentThatCrashesCodeWithoutAnnotations() {
        assertThat(problems(verify("Statistics.java", "--unroll=3", "--check-mode=bugFindingAssumingCompleteSpec")))
                .extracting(result ->
                        result.getAsJsonObject("model").get("values.length").getAsString())
                .containsExactly("0");
    }

    @Test
    void letsTheMidpointWrapToANegativeIndexWhenOverflowIsNotChecked() {
        assertThat(problems(verify("BinarySearchOverflow.java", "--no-check=overflow")))
                .extracting(result -> result.get("kind").getAsString() + " at " + result.get("line"))
                .containsExactly("bounds at 17");
    }

    @Test
    void takesAFolderAsOneProgram() {
        assertThat(verify(".").entries("results"))
                .extracting(result -> result.get("procedure").getAsString())
                .contains("Account.new", "BinarySearch.search", "Statistics.mean");
    }

    private static Invocation verify(String... words) {
        return Invocation.of(EXAMPLES, "", Lists.concat(List.of("verify", "--format=json"), List.of(words)));
    }

    private static List<JsonObject> problems(Invocation run) {
        return Lists.filter(
                run.entries("results"),
                result -> !result.get("verdict").getAsString().equals("pass"));
    }
}
