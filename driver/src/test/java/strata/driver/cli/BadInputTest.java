package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.limit.Limits;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

class BadInputTest {
    private static final int PROMISED_LEVELS = 10_000;

    private final Workspace workspace;

    BadInputTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private void assertRefused(String file, String message) {
        Invocation report =
                workspace.run("verify", file, workspace.write("good.st", "procedure P() { assert true; };"));
        assertThat(report.exitCode()).isEqualTo(1);
        assertThat(report.err()).startsWith(file + ":").contains(message).doesNotContain("\tat ", "Exception");
        assertThat(report.out()).contains(file + ": rejected", "good.st: verified");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            st    # procedure P() { assert
            bpl   # procedure P() { assert
            heyvl # proc p() -> () { assert
            pgcl  # nat x; while (
            java  # class A { void f(
            """)
    void aFileThatIsBinaryCutShortOrMissingDoesNotStopTheNext(String extension, String beginning) {
        assertRefused(
                workspace.write("binary." + extension, new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 0, 0, (byte) 0xFF}),
                "not a text file");
        assertRefused(workspace.write("short." + extension, beginning), "error[syntax.unexpected]");
        assertRefused("missing." + extension, "there is no such file");
        assertRefused(
                workspace.write("deep." + extension, "(".repeat(Limits.MAX_NESTING + 1)),
                ":1:20001: error[limit.input]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            pgcl  # 5/4       # 3/4       # nat x; {x := 1} [@] {x := 0}
            pgcl  # 0.75      # 0.5       # nat x; x := 1 : 0.5 + 0 : @
            pgcl  # 2         # 3         # nat x [3, @]; x := 1
            heyvl # 0.5 + 0.6 # 0.5 + 0.5 # proc p() -> (b: Bool) pre 0 post [b] { b = flip(@) }
            """)
    void impossibleNumbersAreErrors(String extension, String wrong, String right, String text) {
        String header = extension.equals("pgcl")
                ? "// ARGS: --encoding encode-k-induction --calculus wp --post x --pre 1\n"
                : "";
        assertThat(workspace
                        .verify(extension, header + text.replace("@", wrong))
                        .status())
                .isEqualTo("rejected");
        assertThat(workspace
                        .verify(extension, header + text.replace("@", right))
                        .status())
                .isEqualTo("verified");
    }

    @Test
    void linkedFoldersAreReadOnceAndDeadLinksAreErrors(@TempDir Path other) throws IOException {
        Path project = Files.createDirectory(workspace.folder().resolve("project"));
        Files.writeString(project.resolve("good.bpl"), "procedure P() { assert true; }");
        Files.writeString(other.resolve("bad.bpl"), "procedure Q() { assert false; }");
        Files.createSymbolicLink(project.resolve("linked"), other);
        Files.createSymbolicLink(other.resolve("back"), project);
        Files.createSymbolicLink(workspace.folder().resolve("alias"), project);
        for (String name : List.of("project", "alias")) {
            assertThat(workspace.run("verify", "--format=json", name).entries("results"))
                    .map(result -> result.get("verdict").getAsString())
                    .containsExactly("pass", "fail");
        }
        Files.createSymbolicLink(project.resolve("gone"), other.resolve("missing"));
        assertThat(workspace.run("verify", "--format=json", "project").status()).isEqualTo("rejected");
    }

    @Test
    void aFileThatCannotBeReadOrPlacedIsExplained() throws IOException {
        assertRefused(workspace.write("notes.txt", "hello"), "names no known language");
        Files.createSymbolicLink(workspace.folder().resolve("loop.st"), Path.of("loop.st"));
        assertRefused("loop.st", "cannot read the file");
        try (RandomAccessFile sparse =
                new RandomAccessFile(workspace.folder().resolve("huge.st").toFile(), "rw")) {
            sparse.setLength(Limits.MAX_BYTES + 1L);
        }
        assertRefused("huge.st", "larger than 256 MB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            st    # procedure P(x : int) { assert < x == x >; };
            bpl   # procedure P(x: int) { assert < x == x >; }
            heyvl # proc p(x: UInt) -> () pre < x > post x {}
            pgcl  # // ARGS: --encoding encode-k-induction --calculus wp --post x --pre x ~ nat x; x := < x >
            java  # class A { static void f(int x) { assert < x == x >; } }
            """)
    void thePromisedNestingIsVerified(String extension, String template) {
        String text = template.replace(" < ", " " + "(".repeat(PROMISED_LEVELS))
                .replace(" >", ")".repeat(PROMISED_LEVELS))
                .replace('~', '\n');
        assertThat(workspace.verify(extension, text).status()).isEqualTo("verified");
    }

    @Test
    void bracketsInCommentsAndStringsDoNotNest() {
        String many = "(".repeat(Limits.MAX_NESTING + 1);
        assertThat(workspace
                        .verify("st", "// # \n /* # */ const s : string := \"\\\"#\";".replace("#", many))
                        .exitCode())
                .isZero();
    }

    @Test
    void aFaultExitsWith3AndSaysHowToReportIt() {
        InputStream faulty = new InputStream() {
            @Override
            public int read() {
                throw new IllegalStateException("a fault");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }
        };
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(output, true, UTF_8);
        assertThat(Cli.run(List.of("verify", "-"), new Console(workspace.folder(), faulty, both, both)))
                .isEqualTo(3);
        assertThat(output.toString(UTF_8))
                .contains("error[internal]", "please report it")
                .doesNotContain("verified");
    }

    @Test
    void neitherASourceNorAFlagSteersTheTerminal() {
        Invocation source = workspace.run("verify", workspace.write("p.bpl", "procedure \u001b[2J"));
        assertThat(source.err() + workspace.run("verify", "--\u001b[2J").err())
                .contains("?[2J")
                .doesNotContain("\u001b");
    }
}
