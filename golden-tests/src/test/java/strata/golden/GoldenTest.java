package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import strata.driver.golden.GoldenRunner;
import strata.dsl.ir.Lists;

/** Runs every file under {@code cases}. {@code -Dgolden.update} rewrites the snapshots, and never the verdicts in the files. */
class GoldenTest {
    private static final Path CASES = Path.of("cases");
    private static final boolean UPDATE = System.getProperty("golden.update") != null;
    private static final String ONLY = System.getProperty("golden.only", "");

    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        List<Path> found =
                Lists.filter(GoldenRunner.cases(CASES), file -> file.toString().contains(ONLY));
        assertThat(found).isNotEmpty();
        return found.stream()
                .map(file -> DynamicTest.dynamicTest(
                        CASES.relativize(file).toString(), () -> new GoldenCase(file).check(UPDATE)));
    }
}
