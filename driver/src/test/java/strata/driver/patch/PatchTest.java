package strata.driver.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;
import strata.driver.testing.Workspace;

class PatchTest {
    private static final String COUNT = """
            // zählt
            procedure Count(n: int) returns (i: int)
            \trequires n >= 0;
            \tensures i == n;
            {
            \ti := 0;
            \twhile (i < n)
            \t{
            \t\ti := i + 1;
            \t}
            }""";
    private static final String PATCHED = COUNT.replace("(i < n)\n", "(i < n)\n\t\tinvariant i <= n;\n");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, LF, false",
        "UTF-8, CRLF, true",
        "UTF-16LE, CRLF, true",
        "UTF-16BE, LF, false",
        "windows-1252, CR, false"
    })
    void writingKeepsEveryOtherByte(Charset encoding, String ending, boolean marked) throws IOException {
        Function<String, byte[]> saved = text -> ((marked ? "\uFEFF" : "")
                        + text.replace("\n", ending.replace("CR", "\r").replace("LF", "\n")))
                .getBytes(encoding);
        Workspace work = new Workspace(folder);
        assertThat(work.run("infer", "--write", work.write("p.bpl", saved.apply(COUNT)))
                        .exitCode())
                .isZero();
        assertThat(Files.readAllBytes(folder.resolve("p.bpl"))).isEqualTo(saved.apply(PATCHED));
    }

    @Test
    void gitAppliesThePatch() throws IOException, InterruptedException {
        Workspace work = new Workspace(folder);
        String oneLine =
                "\nprocedure Down(n: int) { var i: int; i := n; while (i > 0) { i := i - 2; } assert n < 0 || i >= -1; }";
        Invocation run = work.run("infer", work.write("p.bpl", COUNT + oneLine));
        assertThat(Files.readString(folder.resolve("p.bpl"))).isEqualTo(COUNT + oneLine);
        work.write("p.diff", run.out());
        Invocation applied = new Shell(folder, Map.of()).run("git apply -p0 p.diff");
        assertThat(applied.exitCode()).as(applied.err()).isZero();
        assertThat(Files.readString(folder.resolve("p.bpl"))).startsWith(PATCHED);
        assertThat(work.run("verify", "--no-infer", "p.bpl").exitCode()).isZero();
    }

    /** Boogie forgets `y` even if the loop is never entered, and so needs a clause that strata does not. */
    @Test
    void boogieTakesAPatchedFile() throws IOException, InterruptedException {
        Shell shell = new Shell(folder, Map.of());
        assumeTrue(shell.run("command -v boogie").exitCode() == 0, "boogie is not installed");
        Workspace work = new Workspace(folder);
        work.write("p.bpl", COUNT + """

                procedure Never(n: int) requires n > 5; {
                  var y: int;
                  y := n;
                  head: if (y < 0) { y := y * y; goto head; }
                  while (y < 0) { y := y * y; }
                  assert y == n;
                }
                """);
        assertThat(shell.run("boogie /nologo p.bpl").out()).doesNotContain(" 0 errors");
        assertThat(work.run("infer", "--write", "p.bpl").exitCode()).isZero();
        assertThat(shell.run("boogie /nologo p.bpl").out()).contains("2 verified, 0 errors");
    }

    @Test
    void aProgramThatNeedsNothingGetsNoPatch() {
        Workspace work = new Workspace(folder);
        Invocation run = work.run("infer", work.write("p.bpl", PATCHED));
        assertThat(run.out()).isEmpty();
        assertThat(run.exitCode()).isZero();
    }
}
