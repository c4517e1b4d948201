package strata.golden;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;

/**
 * Runs what the manual shows. A {@code core} block that opens with {@code // NAME} is saved under that name. In a {@code console}
 * block, the lines after {@code $ } are run and the others are their output. In an {@code sh} block, each line that starts with
 * {@code ./strata} must succeed.
 */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
    private static final String PROMPT = "$ ";

    @TempDir
    static Path folder;

    private static Shell shell;

    /** The checkout's own {@code ./strata} would start a build inside this one. */
    @BeforeAll
    static void install() throws IOException, InterruptedException {
        shell = Installation.into(folder);
        Files.createSymbolicLink(shell.directory().resolve("strata"), Path.of("bin/strata"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/reports.md"})
    void commandsPrintWhatThePageShows(String page) throws IOException, InterruptedException {
        int commands = 0;
        for (MatchResult block :
                BLOCK.matcher(Files.readString(Path.of("..", page))).results().toList()) {
            List<String> lines = block.group(2).lines().toList();
            if (block.group(1).equals("core") && lines.getFirst().matches("// \\S+")) {
                Files.writeString(
                        shell.directory().resolve(lines.getFirst().substring("// ".length())), block.group(2));
            } else if (block.group(1).equals("console")) {
                replay(lines);
                commands++;
            } else if (block.group(1).equals("sh")) {
                for (String line : lines.stream()
                        .filter(each -> each.startsWith("./strata "))
                        .toList()) {
                    Invocation run = shell.run(line);
                    assertThat(run.exitCode()).as("%s%n%s", line, run).isZero();
                    commands++;
                }
            }
        }
        assertThat(commands).isPositive();
    }

    private static void replay(List<String> lines) throws IOException, InterruptedException {
        String script = lines.stream()
                .filter(line -> line.startsWith(PROMPT))
                .map(line -> line.substring(PROMPT.length()))
                .collect(joining("\n"));
        String shown = lines.stream()
                .filter(line -> !line.startsWith(PROMPT))
                .map(ManualIT::pattern)
                .collect(joining());
        assertThat(shell.run("exec 2>&1\n" + script).out()).as(script).matches(shown);
    }

    /** Dots stand for any text within a line, or alone for any lines. */
    private static String pattern(String line) {
        return line.equals("...")
                ? "(?:.*\\n)*?"
                : Stream.of(line.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(joining(".*", "", "\\n"));
    }
}
