package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExternalSolverTest {
    @Test
    void cvc5IsAllowedConstantArrays() {
        assertThat(new ExternalSolver(Path.of("cvc5")).arguments()).contains("--arrays-exp");
    }
}
