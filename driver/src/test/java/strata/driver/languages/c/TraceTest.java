package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

class TraceTest {
    private static final String PROGRAM = """
            $input int n;
            int x = 0;
            void set(void) { x = n; }
            int main(void) {
              $proc p = $spawn set();
              $assert(x != 7);
              $wait(p);
            }
            """;

    /** As users have it on disk. It must replay in every release. */
    private static final String VERSION_1 = """
            {"format":"strata-trace","version":1,"arguments":["verify","--","p.cvl"],
            "program":"bcf153b4e75435668e38d2344aff19a6f16650f3737d13864c18e5d15272c827",
            "deadlocks":"absolute","processBound":2147483647,"teamSize":4,"quantum":0,
            "values":[[0,-1,7,1]],"steps":[[0,[],[],-1],[1,[],[],-1],[0,[],[],-1]]}
            """;

    private final Workspace workspace;

    TraceTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
        workspace.write("p.cvl", PROGRAM);
    }

    private Invocation replay(String trace) {
        return workspace.run("replay", "--states", workspace.write("trace.json", trace));
    }

    @Test
    void aStoredTraceReplaysWithItsStates() {
        Invocation replayed = replay(VERSION_1);
        assertThat(replayed.exitCode()).as(replayed.err()).isEqualTo(2);
        assertThat(replayed.out())
                .contains("p.cvl(6, 3)", "counterexample: n = 7", "process 1 from line 3: x = 7", "| x = 7");
    }

    @Test
    void aChangedProgramIsRefused() {
        workspace.write("p.cvl", PROGRAM.replace("7", "8"));
        assertRefused(VERSION_1, "has changed since this trace was saved");
    }

    @Test
    void aTraceOutlivesAChangeOfLoweringButNotOfAHeader() throws IOException {
        workspace.write("n.h", "#define N 7\n");
        workspace.write("p.cvl", "#include \"n.h\"\n" + PROGRAM.replace("7", "N"));
        workspace.run("verify", "--trace=saved.json", "p.cvl");
        String ofOtherCore = Files.readString(workspace.folder().resolve("saved.json"))
                .replaceFirst("\"program\":\"\\w+\"", "\"program\":\"other\"");
        assertThat(ofOtherCore).contains("other");
        assertThat(replay(ofOtherCore).out()).contains("counterexample: n = 7");
        workspace.write("n.h", "#define N 8\n");
        assertRefused(ofOtherCore, "has changed since this trace was saved");
    }

    @Test
    void aLaterFormatIsRefused() {
        assertRefused(VERSION_1.replace("\"version\":1", "\"version\":2"), "format version 2");
    }

    @Test
    void aDamagedTraceIsRefused() {
        assertRefused(VERSION_1.substring(0, 90), "damaged");
        assertRefused(VERSION_1.replace("\"steps\":[", "\"steps\":[[9,[],[],-1],"), "trace");
    }

    @Test
    void aTraceCannotNameAFileToWrite() {
        assertRefused(VERSION_1.replace("\"verify\",", "\"verify\",\"--trace=other.json\","), "name no program");
    }

    private void assertRefused(String trace, String message) {
        Invocation replayed = replay(trace);
        assertThat(replayed.exitCode()).as(replayed.out()).isEqualTo(1);
        assertThat(replayed.err()).contains(message);
    }
}
