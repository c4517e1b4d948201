package strata.driver.whole;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

class WholeProgramTest {
    private final Workspace work;

    WholeProgramTest(@TempDir Path folder) {
        work = new Workspace(folder);
    }

    /** Each program is right with the first text in place of {@code #}, and wrong with the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '%', textBlock = """
            3    % 0     % procedure share(n: int) { assert n != 0; } procedure unused() { assert false; } procedure main() { call share(#); }
            2    % 1     % var g: int; procedure bump() { g := g + 1; } procedure {:entrypoint} go() { g := 0; call bump(); call bump(); assert g == #; }
            >=   % >     % procedure id(x: int) returns (y: int) ensures y # x; { y := x; } procedure Main() { var r: int; call r := id(1); }
            1    % -1    % procedure p(x: int) free requires x > 0; { assert x > 0; } procedure main() { call p(#); }
            1    % 2     % procedure p() returns (r: int); implementation p() returns (r: int) { r := 1; } implementation p() returns (s: int) { s := #; } procedure main() { var x: int; call x := p(); assert x == 1; }
            -1   % 13    % procedure step(x: int) returns (y: int) { y := x + 1; } procedure main() { var i: int; i := 0; while (*) { call i := step(i); } assert i != #; }
            -1   % 5     % procedure depth(n: int) returns (d: int) { d := 0; if (n > 0) { call d := depth(n - 1); d := d + 1; } } procedure main(n: int) { var d: int; call d := depth(n); assert d != #; }
            6    % 7     % function twice(int): int; axiom (forall x: int :: { twice(x) } twice(x) == x + x); procedure main() { assert twice(3) == #; }
            """)
    void tellsARightProgramFromItsTwin(String right, String wrong, String text) {
        assertThat(work.verify("bpl", text.replace("#", right), "--whole-program")
                        .status())
                .isEqualTo("verified");
        assertThat(work.verify("bpl", text.replace("#", wrong), "--whole-program")
                        .status())
                .isEqualTo("failed");
    }

    @Test
    void aPassWithinABoundNamesIt() {
        Invocation run = work.verify(
                "bpl",
                "procedure main() { var i: int; i := 0; while (*) { i := i + 1; } assert i != 9; }",
                "--whole-program",
                "--unroll=3");
        assertThat(run.status()).isEqualTo("bounded");
        assertThat(run.json().getAsJsonObject("bounds").get("unroll").getAsInt())
                .isEqualTo(3);
    }

    /** In full it would have 2^40 copies. */
    @ParameterizedTest
    @CsvSource({"0, failed", "41, verified"})
    void callsAreFollowedOnlyWhereAFailureMayLie(int forbidden, String status) {
        String tree = IntStream.range(0, 40)
                .mapToObj(i -> "procedure p%d(n: int) { if (n > 100) { call p%d(n); } else { call p%d(n - 1); } }"
                        .formatted(i, i + 1, i + 1))
                .collect(joining("\n"));
        String text = tree
                + "procedure p40(n: int) { assert n != %d; } procedure main() { call p0(40); }".formatted(forbidden);
        assertThat(work.verify("bpl", text, "--whole-program", "--unroll=1", "--no-confirm")
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aFailureIsToldInTheSourceThatTheProgramCameFrom() {
        Invocation run = work.verify("bpl", """
                procedure check(v: int) { assume {:sourceloc "lib.c", 7, 3} true; assert v != 0; }
                procedure main() { assume {:sourceloc "app.c", 21, 5} true; call check(0); }
                """, "--whole-program");
        assertThat(run.entries("diagnostics"))
                .map(note -> note.get("file").getAsString() + ":" + note.get("line"))
                .containsExactly("app.c:21", "lib.c:7");
    }

    @Test
    void theEntryMustBeClear() {
        String text = "procedure A() { assert true; }; procedure B() { assert false; };";
        assertThat(work.verify("core.st", text, "--whole-program").exitCode()).isEqualTo(1);
        assertThat(work.verify("core.st", text, "--whole-program", "--entry=A").status())
                .isEqualTo("verified");
        assertThat(work.verify("core.st", text, "--whole-program", "--entry=B").status())
                .isEqualTo("failed");
    }
}
