package strata.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;
import strata.driver.testing.Workspace;

class CompletionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            trans                  # translate transform
            verify --unr           # --unroll
            check --unr            # ''
            verify --format s      # sarif
            verify --format = j    # json
            --from boo             # boogie
            transform --pass kInd  # kInduction
            verify ver             # ''
            completion z           # zsh
            """)
    void bashOffersWhatTheCommandTakes(String typed, String offers) throws IOException, InterruptedException {
        Workspace workspace = new Workspace(folder);
        workspace.write("completion", workspace.run("completion", "bash").out());
        Invocation shell = new Shell(folder, Map.of())
                .run(". ./completion; COMP_WORDS=(strata " + typed
                        + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _strata; echo \"${COMPREPLY[*]}\"");
        assertThat(shell).isEqualTo(new Invocation(0, offers + "\n", ""));
    }

    @Test
    void anotherShellIsRefused() {
        Invocation fish = new Workspace(folder).run("completion", "fish");
        assertThat(fish.exitCode()).isEqualTo(1);
        assertThat(fish.err()).contains("`bash` or `zsh`");
    }
}
