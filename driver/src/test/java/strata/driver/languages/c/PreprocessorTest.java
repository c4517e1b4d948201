package strata.driver.languages.c;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

class PreprocessorTest {
    private final Workspace workspace;

    PreprocessorTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static String place(JsonObject entry) {
        return entry.get("file").getAsString() + ":" + entry.get("line");
    }

    @Test
    void aFaultIsReportedInItsHeaderOrWhereItsMacroIsUsed() throws IOException {
        Files.createDirectory(workspace.folder().resolve("lib"));
        workspace.write("lib/part.h", "#pragma once\n#define HALF(x) (6 / (x))\nint share(int n) { return 6 / n; }\n");
        String program = "#include <part.h>\n#include \"lib/part.h\"\nint main(void) {\n  return \\\n CALL(0);\n}\n";
        assertThat(place(workspace
                        .verify("c", program, "-Ilib", "-DCALL=share")
                        .entries("results")
                        .getFirst()))
                .isEqualTo("lib/part.h:3");
        assertThat(place(workspace
                        .verify("c", program, "-Ilib", "-DCALL=HALF")
                        .entries("results")
                        .getFirst()))
                .isEqualTo("p.c:5");
    }

    @Test
    void linkedUnitsKeepTheirStaticNamesApart() {
        workspace.write("other.c", "static int own = 1;\nint shared = 5;\nint get(void) { return own; }\n");
        String program =
                "static int own = 2;\nextern int shared;\nint get(void);\nint main(void) { $assert(get() + own + shared == 8); }\n";
        assertThat(workspace.verify("c", program, "--link", "other.c").status()).isEqualTo("verified");
        assertThat(workspace.verify("c", program).status()).isEqualTo("rejected");
    }

    @Test
    void anIncludeCycleIsRefused() {
        workspace.write("a.h", "#include \"b.h\"\n");
        workspace.write("b.h", "\n#include \"a.h\"\n");
        JsonObject error = refusal("#include \"a.h\"\n");
        assertThat(place(error)).isIn("a.h:1", "b.h:2");
        assertThat(error.get("message").getAsString()).contains("include");
    }

    @Test
    void aRunawayMacroIsRefused() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(i -> "#define M" + (i + 1) + " M" + i + " M" + i + "\n")
                .collect(joining());
        JsonObject error = refusal(doubling + "int x = M60;\n");
        assertThat(place(error)).isEqualTo("p.c:61");
        assertThat(error.get("code").getAsString()).isEqualTo("limit.input");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#if 1",
                "#endif",
                "#include <absent.h>",
                "#error stop",
                "/* open",
                "#if 1 / 0\n#endif",
                "#define F(a) a\tF(1, 2)",
                "char *s = \"open;"
            })
    void aMalformedLineIsRefusedAtItsPlace(String text) {
        Invocation report = workspace.verify("c", "int main(void) {}\n" + text.replace('\t', '\n') + "\n");
        assertThat(report.status()).isIn("rejected", "unsupported");
        assertThat(place(report.entries("diagnostics").getFirst())).isEqualTo(text.contains("\t") ? "p.c:3" : "p.c:2");
    }

    @Test
    void deepNestingIsRead() {
        String program =
                "int main(void) { int x = 1; " + "if (x) {".repeat(10_000) + "x = 1 / (x - 1);" + "}".repeat(10_001);
        assertThat(workspace.verify("c", program).status()).isEqualTo("failed");
    }

    private JsonObject refusal(String program) {
        Invocation report = workspace.verify("c", program);
        assertThat(report.exitCode()).isEqualTo(1);
        return report.entries("diagnostics").getFirst();
    }
}
