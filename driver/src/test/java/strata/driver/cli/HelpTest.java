package strata.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

class HelpTest {
    @TempDir
    Path folder;

    @Test
    void flagsAreGroupedWithTheEverydayOnesFirst() {
        String help = new Workspace(folder).run("verify", "--help").out();
        assertThat(help)
                .containsSubsequence(
                        "\nEveryday:",
                        "--format ",
                        "--watch ",
                        "\nInput:",
                        "\nJava:",
                        "--source-path ",
                        "\nC and CIVL-C:",
                        "--include ",
                        "\npGCL and HeyVL:",
                        "--calculus ",
                        "\nSolver:",
                        "\nExamples:");
        assertThat(help.split("\n\n", -1)).allMatch(group -> group.lines().count() <= 16);
        assertThat(help.lines()
                        .filter(line -> line.startsWith("  --"))
                        .map(line -> line.strip().split(" ", -1)[0]))
                .containsExactlyInAnyOrderElementsOf(
                        Lists.map(Lists.filter(List.of(Flag.values()), Command.VERIFY::takes), flag -> "--" + flag.id));
    }
}
