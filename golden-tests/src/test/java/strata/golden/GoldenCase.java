package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import strata.driver.golden.GoldenRunner;
import strata.driver.testing.Invocation;

/** A source file that {@code strata golden} must accept. */
record GoldenCase(Path file) {
    static boolean isCase(Path file) {
        return GoldenRunner.isCase(file);
    }

    void check(boolean updates) {
        Invocation run = Invocation.of(
                Path.of(""),
                "",
                updates ? List.of("golden", "--update", file.toString()) : List.of("golden", file.toString()));
        assertThat(run.exitCode())
                .as("%s%sRead a changed snapshot, then accept it with -Dgolden.update.", run.out(), run.err())
                .isZero();
    }
}
