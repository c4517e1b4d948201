package strata.driver.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.HardProgram;
import strata.driver.testing.Workspace;

class SummaryTest {
    @TempDir
    Path folder;

    @Test
    void aTimeOutIsNoFailure() {
        Workspace workspace = new Workspace(folder);
        assertThat(workspace
                        .run(
                                "verify",
                                "--solver-timeout=0.2",
                                "--no-confirm",
                                "--no-infer",
                                workspace.write("p.st", HardProgram.TEXT))
                        .out())
                .endsWith("Finished with 0 goals passed, 0 failed, 1 undecided.\np.st: unproven\n");
    }

    @Test
    void whatIsUnsupportedIsCountedApart() {
        assertThat(new Workspace(Path.of("../golden-tests/cases/core/errors"))
                        .run("verify", "unsupported.core.st")
                        .out())
                .contains("with 1 goals passed, 0 failed, 1 unsupported.\n");
    }
}
