package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import strata.driver.testing.Invocation;

/** Every example must verify, and every buggy twin must fail. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples");

    @TestFactory
    Stream<DynamicTest> examples() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            List<Path> found = files.filter(GoldenCase::isCase)
                    .filter(file -> !file.startsWith(EXAMPLES.resolve("java")))
                    .sorted()
                    .toList();
            assertThat(found).isNotEmpty();
            return found.stream()
                    .map(file -> DynamicTest.dynamicTest(
                            EXAMPLES.relativize(file).toString(),
                            () -> assertThat(Invocation.of(
                                                    Path.of(""),
                                                    "",
                                                    List.of(
                                                            file.startsWith(EXAMPLES.resolve("entailment"))
                                                                    ? "entailment"
                                                                    : "verify",
                                                            "--format=json",
                                                            file.toString()))
                                            .json()
                                            .get("status")
                                            .getAsString())
                                    .isEqualTo(expectedStatus(file))));
        }
    }

    private static String expectedStatus(Path file) {
        if (file.getFileName().toString().contains("_bug.")) {
            return "failed";
        }
        // An OpenMP program is checked for teams up to some size.
        return file.startsWith(EXAMPLES.resolve("openmp")) ? "bounded" : "verified";
    }
}
