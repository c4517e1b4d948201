package strata.driver.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** {@code strata golden} must notice what it is there to notice. */
class GoldenCommandTest {
    private static final String CASE = """
            // RUN: verify
            // EXPECT: failed 2
            procedure P(x : int) {
              assert x != 4; // => fail concrete
            };
            """;

    private final Workspace workspace;

    GoldenCommandTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    @Test
    void snapshotsAreMadeOnRequestAndThenHeld() {
        workspace.write("v1.2.core.st", CASE);
        assertThat(workspace.run("golden", ".").out()).contains("FAIL v1.2.core.st", "v1.2.report is missing");
        assertThat(workspace.run("golden", "--update", ".").exitCode()).isZero();
        assertThat(workspace.run("golden", "."))
                .isEqualTo(new Invocation(0, "ok   v1.2.core.st\n1 passed, 0 failed\n", ""));
        workspace.write("v1.2.core.st", CASE.replace("4", "5"));
        Invocation changed = workspace.run("golden", ".");
        assertThat(changed.exitCode()).isEqualTo(2);
        assertThat(changed.out()).contains("v1.2.report differs", "v1.2.core differs", "v1.2.smt2 differs", "x != 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x != 4           # x == x        # line 4: expected `fail concrete`, found `pass`
            => fail concrete # no marker     # line 4: expected nothing, found `fail concrete`
            failed 2         # failed 0      # expected `failed 0`, found `failed 2`
            failed 2         # unproven 2    # expected `unproven 2`, found `failed 2`
            failed 2         # failed        # no line `// EXPECT: STATUS EXIT-CODE`
            RUN              # RAN           # no line `// RUN:
            verify           # verify --oops # there is no flag `--oops`
            verify           # verify --watch # would never end
            verify           # print         # made no report
            """)
    void anUpdateHidesNoMistake(String right, String wrong, String message) {
        workspace.write("p.core.st", CASE.replace(right, wrong));
        Invocation run = workspace.run("golden", "--update", ".");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).contains(message);
        assertThat(workspace.folder().resolve("p.report")).doesNotExist();
    }

    @Test
    void aFolderWithoutCasesIsNoPass() {
        assertThat(workspace.run("golden", ".").exitCode()).isEqualTo(1);
        assertThat(workspace.run("golden", "gone").err()).contains("there is no such file");
    }
}
