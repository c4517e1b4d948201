package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.HardProgram;
import strata.driver.testing.Workspace;

@Timeout(value = 3, unit = TimeUnit.MINUTES)
class WatchTest {
    private final Workspace workspace;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    WatchTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private Thread watch(String... words) {
        PrintStream stream = new PrintStream(output, true, UTF_8);
        return Thread.ofPlatform()
                .daemon()
                .start(() -> Cli.run(
                        List.of(words),
                        new Console(workspace.folder(), InputStream.nullInputStream(), stream, stream)));
    }

    private void await(String text) throws InterruptedException {
        while (!output.toString(UTF_8).contains(text)) {
            Thread.sleep(50);
        }
    }

    @Test
    void aChangeCancelsTheRoundBeforeIt() throws InterruptedException {
        Thread watching = watch(
                "verify",
                "--watch",
                "--profile",
                "--solver-timeout=3600",
                workspace.write("p.core.st", HardProgram.TEXT));
        try {
            await("liftLambdas");
            workspace.write("p.core.st", "procedure P(x : int) { assert x > 0; };");
            await("p.core.st: failed");
            assertThat(output.toString(UTF_8)).doesNotContain("unproven", "Hard");
        } finally {
            watching.interrupt();
        }
        watching.join();
    }

    @Test
    void headersAreWatchedToo() throws InterruptedException {
        workspace.write("n.h", "#define N 0\n");
        Thread watching = watch(
                "verify",
                "--watch",
                workspace.write("p.c", "#include \"n.h\"\nint main(void) { int n = N; return 8 / n; }\n"));
        try {
            await("p.c: failed");
            workspace.write("n.h", "#define N 16\n");
            await("p.c: verified");
            assertThat(output.toString(UTF_8)).containsSubsequence("p.c: failed", "A file changed", "p.c: verified");
        } finally {
            watching.interrupt();
        }
    }

    @Test
    void whatIsIncludedIsWatchedWhereverItIsAndBeforeItExists() throws IOException, InterruptedException {
        Files.createDirectories(workspace.folder().resolve("parts"));
        workspace.write("parts/limit.h", "#include \"deeper.def\"\n");
        Thread watching = watch(
                "verify",
                "--watch",
                workspace.write("p.c", "#include \"parts/limit.h\"\nint main(void) { int n = N; return 8 / n; }\n"));
        try {
            await("p.c: rejected");
            workspace.write("parts/deeper.def", "#define N 0\n");
            await("p.c: failed");
            workspace.write("parts/limit.h", "#define N 16\n");
            await("p.c: verified");
            assertThat(output.toString(UTF_8)).containsSubsequence("p.c: rejected", "p.c: failed", "p.c: verified");
        } finally {
            watching.interrupt();
        }
    }

    @Test
    void aLinkedFolderIsWatchedDespiteACycle() throws IOException, InterruptedException {
        Path project = Files.createDirectories(workspace.folder().resolve("project"));
        Path other = Files.createDirectories(workspace.folder().resolve("other"));
        Files.createSymbolicLink(project.resolve("linked"), other);
        Files.createSymbolicLink(other.resolve("back"), project);
        workspace.write("other/p.bpl", "procedure P() { assert true; }");
        Thread watching = watch("verify", "--watch", "project");
        try {
            await("project: verified");
            workspace.write("other/p.bpl", "procedure P() { assert false; }");
            await("project: failed");
            assertThat(output.toString(UTF_8))
                    .containsSubsequence("project: verified", "A file changed", "project: failed");
        } finally {
            watching.interrupt();
        }
    }

    @Test
    void aMistakeInTheCommandEndsIt() {
        assertThat(workspace.run("verify", "--watch", "-").err()).contains("cannot watch standard input");
        assertThat(workspace.run("verify", "--watch", "--unroll=x", "p.core.st").exitCode())
                .isEqualTo(1);
    }
}
