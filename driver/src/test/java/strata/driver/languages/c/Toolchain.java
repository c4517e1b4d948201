package strata.driver.languages.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import strata.driver.cli.Cli;
import strata.driver.golden.Output;
import strata.dsl.ir.Lists;

/** Runs a C program in a folder, both as gcc builds it and under {@code strata run}. */
record Toolchain(Path folder) {
    /** How many times the usual number of random cases to try. */
    static final int EFFORT = Integer.getInteger("oracle.effort", 1);

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Skips the test unless the tool is installed. */
    static void require(String tool) {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(entry -> Files.isExecutable(Path.of(entry, tool))),
                tool + " is not installed");
    }

    /** The library follows this machine's gcc and glibc. */
    static void requireGcc() {
        require("gcc");
        assumeTrue(
                System.getProperty("os.name").equals("Linux")
                        && System.getProperty("os.arch").equals("amd64"),
                "gcc is the oracle on x86-64 Linux only");
    }

    String execute(List<String> command) throws IOException, InterruptedException {
        return execute(command, PATIENCE).orElseThrow();
    }

    /** What a command prints, unless it runs for too long. */
    Optional<String> execute(List<String> command, Duration limit) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
            process.destroyForcibly().waitFor();
            return Optional.empty();
        }
        String printed = new String(Files.readAllBytes(output), UTF_8);
        assertThat(process.exitValue()).as("%s: %s", command, printed).isZero();
        return Optional.of(printed);
    }

    Optional<String> underGcc(String program, Duration limit, List<String> flags)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("p.c"), program);
        execute(Lists.concat(List.of("gcc", "-w", "-fno-builtin", "p.c", "-lm"), flags));
        return execute(List.of(folder.resolve("a.out").toString()), limit);
    }

    String underGcc(String program, String... flags) throws IOException, InterruptedException {
        return underGcc(program, PATIENCE, List.of(flags)).orElseThrow();
    }

    String underStrata(String program, String... flags) throws IOException {
        Files.writeString(folder.resolve("p.c"), program);
        Output output =
                Cli.capture(folder, "", Lists.concat(List.of("run", "p.c", "--fuel=2000000000"), List.of(flags)));
        assertThat(output.exitCode())
                .as(
                        "%s%s",
                        output.out()
                                .lines()
                                .filter(line -> !line.startsWith("= "))
                                .toList(),
                        output.err())
                .isZero();
        return output.out();
    }
}
