package strata.driver.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** Files as editors save them give the clean file's verdicts at the same lines. */
class SavedFilesTest {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final String COMMENT = "// Zoë’s café… (draft\n";
    private static final Map<String, String> PROGRAMS = Map.of(
            "core.st",
            "program Core;\nprocedure P(x : int) {\n  assert x == x;\n  assert x > 0;\n};\n",
            "bpl",
            "procedure P(x: int) {\n  assert x == x;\n  assert x > 0;\n}\n// the end\n",
            "heyvl",
            "proc p() -> (b: Bool)\n  pre 1\n  post [b] {\n  b = flip(0.5)\n}\n// the end\n",
            "pgcl",
            "// ARGS: --encoding encode-k-induction --calculus wp --post x --pre 1\nnat x;\n  x := 2\n// the end\n",
            "c",
            "#define ZERO \\\n 0\nint x;\nint main(void) {\n#pragma omp parallel\n  x = ZERO;\n}\n// the end\n",
            "cvl",
            "$input int x;\nint main(void) {\n  $assert(x > 0);\n}\n// the end\n",
            "java",
            "class A {\n  static void f(int x) {\n    //@ assert x > 0;\n  }\n}\n// the end\n");

    private final Workspace workspace;

    SavedFilesTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private List<String> verdicts(String name, byte[] bytes, int linesAdded) {
        Invocation report = workspace.run("verify", "--format=json", "--no-confirm", workspace.write(name, bytes));
        assertThat(report.status()).as(report.out()).isEqualTo("failed");
        return Lists.map(
                report.entries("results"),
                result -> result.get("verdict") + " at " + (result.get("line").getAsInt() - linesAdded));
    }

    @ParameterizedTest
    @ValueSource(strings = {"core.st", "bpl", "heyvl", "pgcl", "java", "c", "cvl"})
    void everyFormGivesTheSameResults(String extension) {
        String text = PROGRAMS.get(extension);
        String name = "p." + extension;
        List<String> clean = verdicts(name, text.getBytes(UTF_8), 0);
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            assertThat(verdicts(name, ("\uFEFF" + text).getBytes(charset), 0))
                    .as("marked %s", charset)
                    .isEqualTo(clean);
            assertThat(verdicts(name, (COMMENT + text).getBytes(charset), 1))
                    .as("unmarked %s", charset)
                    .isEqualTo(clean);
        }
        assertThat(verdicts(name, ("\n \n" + COMMENT + text).getBytes(WINDOWS), 3))
                .isEqualTo(clean);
        for (String form :
                List.of(text.replace("\n", "\r\n"), text.replace('\n', '\r'), text.replace(' ', '\t'), text.strip())) {
            assertThat(verdicts(name, form.getBytes(UTF_8), 0)).as(form).isEqualTo(clean);
        }
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            assertThat(verdicts("MY FILE (I)." + extension.toUpperCase(Locale.ROOT), text.getBytes(UTF_8), 0))
                    .isEqualTo(clean);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"core.st", "bpl", "heyvl", "pgcl", "java", "c", "cvl"})
    void anEmptyFileSaysThatThereWasNothingToCheck(String extension) {
        for (String text : List.of("", "\uFEFF\r\n", COMMENT)) {
            Invocation report = workspace.run("verify", workspace.write("empty." + extension, text));
            assertThat(report.exitCode()).as(report.err()).isZero();
            assertThat(report.err()).contains("there was nothing to check");
        }
    }

    @Test
    void aClaimWithoutAProgramIsNotAnEmptyFile() {
        assertThat(workspace
                        .verify("pgcl", "// ARGS: --encoding encode-k-induction --calculus wp --post x --pre 1\n")
                        .status())
                .isEqualTo("rejected");
    }

    @Test
    void aPathMayHoldAccents() {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "this locale cannot name the file");
        assertThat(verdicts("café über.bpl", PROGRAMS.get("bpl").getBytes(UTF_8), 0))
                .hasSize(2);
    }
}
