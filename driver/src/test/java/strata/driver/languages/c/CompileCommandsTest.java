package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** A project of a library and two programs, each file with flags of its own. */
class CompileCommandsTest {
    private static final String DATABASE = "build/compile_commands.json";

    private final Workspace workspace;

    CompileCommandsTest(@TempDir Path folder) throws IOException {
        workspace = new Workspace(folder);
        for (String name : List.of("build", "include", "src")) {
            Files.createDirectory(folder.resolve(name));
        }
        workspace.write("include/table.h", "int lookup(int);\n");
        workspace.write(
                "src/table.c",
                "#include <table.h>\nint lookup(int i) { static char cells[] = CELLS; return cells[i]; }\n");
        for (String name : List.of("src/good.c", "src/bad.c")) {
            workspace.write(
                    name,
                    "#include \"table.h\"\n#ifdef CELLS\n#error\n#endif\nint main(void) { return lookup(AT); }\n");
        }
    }

    private Invocation verify(String entries, String... more) {
        workspace.write(DATABASE, """
                [{"directory": ".", "file": "../src/table.c", "command": "cc -I ../include '-DCELLS=\\"a b\\"' -c ../src/table.c"},
                 {"directory": "..", "file": "src/notes.cpp", "arguments": ["c++", "-m32"]},
                """ + entries + "]");
        return workspace.run(
                Lists.concat(List.of("verify", "--format=json", "--compile-commands=" + DATABASE), List.of(more))
                        .toArray(String[]::new));
    }

    private static String entry(String file, String flag) {
        return "{\"directory\": \"..\", \"file\": \"src/%s\", \"arguments\": [\"cc\", \"-Iinclude\", \"-DCELLS\", \"-UCELLS\", \"%s\"]}"
                .formatted(file, flag);
    }

    @Test
    void theDatabaseAloneIsAProgram() {
        assertThat(verify(entry("good.c", "-DAT=3")).status()).isEqualTo("verified");
        assertThat(verify(entry("bad.c", "-DAT=4"), "--trace=trace.json").status())
                .isEqualTo("failed");
        assertThat(workspace.run("replay", "--format=json", "trace.json").status())
                .isEqualTo("failed");
    }

    @Test
    void aFileChoosesAmongPrograms() {
        String both = entry("good.c", "-DAT=3") + "," + entry("bad.c", "-DAT=4");
        assertThat(verify(both).status()).isEqualTo("rejected");
        assertThat(verify(both, "./src/good.c").status()).isEqualTo("verified");
        assertThat(verify(both, "src/bad.c").status()).isEqualTo("failed");
    }

    @Test
    void whatWouldChangeTheProgramIsRefused() {
        assertThat(verify(entry("good.c", "-funsigned-char")).status()).isEqualTo("unsupported");
        assertThat(verify("{\"file\": 3}").status()).isEqualTo("rejected");
    }
}
