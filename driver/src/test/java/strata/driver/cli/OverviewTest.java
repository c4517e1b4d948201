package strata.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import strata.driver.testing.Invocation;

/** The launcher tells of a terminal through a property of the whole process. */
@Isolated
class OverviewTest {
    private static final String TERMINAL = "strata.terminal";

    private static String onTerminal(Path folder, String... words) {
        System.setProperty(TERMINAL, "true");
        try {
            return Invocation.of(folder, "", List.of(words)).out();
        } finally {
            System.clearProperty(TERMINAL);
        }
    }

    @Test
    void aFolderGivesTheBugsThenWhatIsOpenAndCountsThePasses(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("src")).resolve("A.java"), """
                class A {
                    private static int open(int n) { return 1 / n; }
                    static int bug(int n) { return 2 / n; }
                    static int right(int n) { return n > 0 ? 3 / n : 0; }
                }
                """);
        assertThat(onTerminal(folder, "verify", "src"))
                .containsSubsequence(
                        "A.java(3, ", "A.java(2, ", "Of 4 procedures: 1 open, 2 verified, 1 with a failing run.")
                .doesNotContain("A.java(4, ");
        assertThat(onTerminal(folder, "verify", "--verbose", "src")).contains("A.java(4, ");
    }
}
