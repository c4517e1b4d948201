package strata.driver.limit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.backends.limit.Deadline;
import strata.backends.solver.Solvers;
import strata.driver.cli.Cli;
import strata.driver.cli.Console;
import strata.driver.cli.Main;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

class LimitsTest {
    private static final String HARD =
            "procedure P(a : bv W256, b : bv W256) { assert bv256.uDiv(a, b) * b + bv256.uMod(a, b) == a; };";

    private final Workspace workspace;

    LimitsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    /** A solver that notes its process number and never answers. */
    private String silentSolver() {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no POSIX shell");
        Path script = workspace.folder().resolve("silent");
        workspace.write(
                "silent",
                "#!/bin/sh\ntrap '' INT TERM\necho $$ > \"$0.new\"; mv \"$0.new\" \"$0.pid\"\nexec sleep 300\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return script.toString();
    }

    private static void assertUnproven(Invocation report, String reason) {
        assertThat(report.status()).isEqualTo("unproven");
        assertThat(report.exitCode()).isEqualTo(2);
        assertThat(report.out()).contains(reason);
    }

    @Test
    void theTimeoutEndsAQueryAndIsAnErrorInEveryMode() {
        assertUnproven(
                workspace.verify(
                        "st",
                        HARD,
                        "--timeout=1",
                        "--solver-timeout=600",
                        "--check-mode=bugFinding",
                        "--solver",
                        silentSolver()),
                "ran out");
    }

    @Test
    void theTimeoutEndsAStageThatNeverLooksAtTheClock() throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(output, true, UTF_8);
        try (PipedOutputStream silent = new PipedOutputStream()) {
            Console console = new Console(workspace.folder(), new PipedInputStream(silent), both, both);
            int code = Cli.run(List.of("check", "-", "--timeout=0.01", "--format=json"), console);
            assertUnproven(new Invocation(code, output.toString(UTF_8), ""), "limit.time");
        }
    }

    @Test
    void theTimeoutEndsARun() {
        String file = workspace.write("p.st", "procedure P() { while (true) { } };");
        assertUnproven(
                workspace.run("run", file, "--format=json", "--fuel=999999999999999", "--timeout=0.3"),
                "`--timeout` raises the limit");
    }

    @Test
    void aValueThatKeepsDoublingEndsARun() {
        String file = workspace.write("p.st", "procedure P() { var x : int := 2; while (true) { x := x * x; } };");
        assertThat(workspace.run("run", file).err()).contains("the run cannot go on");
    }

    @Test
    void theMemoryLimitEndsAQuery() {
        assertUnproven(workspace.verify("st", HARD, "--memory-limit=1", "--solver-timeout=600"), "memory limit");
    }

    @Test
    void theMemoryLimitHoldsForAnExternalSolver() {
        assumeTrue(
                Files.isDirectory(Path.of("/proc/self"))
                        && Solvers.named("cvc5").isPresent(),
                "this needs Linux and cvc5");
        assertUnproven(
                workspace.verify("st", HARD, "--memory-limit=1", "--solver-timeout=600", "--solver=cvc5"),
                "memory limit");
    }

    /** Starts strata on the hard query in a process of its own, and waits for a file to appear. */
    private Process start(List<String> wrapper, Path sign, String... flags) throws IOException, InterruptedException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "verify",
                "--solver-timeout=120",
                workspace.write("p.st", HARD));
        Process strata = new ProcessBuilder(Lists.concat(Lists.concat(wrapper, command), List.of(flags)))
                .directory(workspace.folder().toFile())
                .redirectErrorStream(true)
                .start();
        while (strata.isAlive() && !Files.exists(sign)) {
            Thread.sleep(20);
        }
        return strata;
    }

    @Test
    void ctrlCEndsTheProcessAndNotJustTheQuery() throws IOException, InterruptedException {
        // A build that runs in the background hands down an ignored Ctrl-C.
        List<String> wrapper = List.of("env", "--default-signal=INT");
        assumeTrue(
                File.separatorChar == '/'
                        && new ProcessBuilder(Lists.append(wrapper, "true"))
                                        .start()
                                        .waitFor()
                                == 0,
                "this needs GNU env");
        Process strata = start(wrapper, workspace.folder().resolve("vc/p.1.P.smt2"), "--vc-directory=vc");
        Thread.sleep(700);
        new ProcessBuilder("sh", "-c", "kill -INT " + strata.pid()).start().waitFor();
        assertThat(strata.waitFor()).isEqualTo(130);
    }

    @Test
    void aSignalLeavesNoSolverBehind() throws IOException, InterruptedException {
        String solver = silentSolver();
        Path note = Path.of(solver + ".pid");
        Process strata = start(List.of(), note, "--solver", solver, "--sarif");
        ProcessHandle child =
                ProcessHandle.of(Long.parseLong(Files.readString(note).strip())).orElseThrow();
        strata.toHandle().destroy();
        assertThat(new String(strata.getInputStream().readAllBytes(), UTF_8)).isEmpty();
        strata.waitFor();
        // A killed process that nobody has waited for yet counts as alive, but has no command.
        Deadline patience = Deadline.after(Duration.ofSeconds(30));
        while (child.info().command().isPresent() && !patience.hasPassed()) {
            Thread.sleep(20);
        }
        assertThat(child.info().command()).isEmpty();
        assertThat(workspace.folder().toFile().list()).containsExactlyInAnyOrder("p.st", "silent", "silent.pid");
    }
}
