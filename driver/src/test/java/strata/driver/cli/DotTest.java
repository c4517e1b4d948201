package strata.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

class DotTest {
    private final Workspace workspace;

    DotTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
        workspace.write("p.core.st", """
                procedure Loop(n : int) spec { requires n > 0; } {
                  var i : int := 0;
                  search: {
                    while (i < n) invariant i >= 0 {
                      if (i == 7) { exit search; }
                      i := i + 1;
                    }
                    return;
                  }
                  assert [found]: i == 7;
                };
                procedure Jumps(s : string) cfg a {
                  a: { branch (s == "\\n") goto a else goto b; }
                  b: { return; }
                };
                """);
    }

    private Invocation draw(String procedure) {
        return workspace.run("translate", "--to=dot", "--procedures", procedure, "p.core.st");
    }

    @Test
    void loopsExitsAndReturnsBecomeEdges() {
        assertThat(draw("Loop").out()).isEqualTo("""
                digraph {
                  node [shape=box, fontname=monospace];
                  subgraph cluster_p0_ {
                    label="Loop";
                    p0_0 [label="start\\l  requires n > 0\\l"];
                    p0_1 [label="var i : int := 0;\\l"];
                    p0_2 [label="while (i < n)\\l  invariant i >= 0\\l"];
                    p0_3 [label="if (i == 7)\\l"];
                    p0_4 [label="i := i + 1;\\l"];
                    p0_5 [label="assert [found]: i == 7;\\l"];
                    p0_6 [label="end\\l"];
                    p0_0 -> p0_1;
                    p0_1 -> p0_2;
                    p0_2 -> p0_3 [label="true"];
                    p0_3 -> p0_4 [label="false"];
                    p0_4 -> p0_2;
                    p0_3 -> p0_5 [label="true"];
                    p0_5 -> p0_6;
                    p0_2 -> p0_6 [label="false"];
                  }
                }
                """);
    }

    @Test
    void aGraphKeepsItsBlocksAndItsTextIsEscaped() {
        assertThat(draw("Jumps").out())
                .contains(
                        "p0_1 [label=\"a:\\lbranch (s == \\\"\\\\n\\\")\\l\"];",
                        "p0_1 -> p0_1 [label=\"true\"];",
                        "p0_1 -> p0_2 [label=\"false\"];",
                        "p0_2 -> p0_3;");
    }

    @Test
    void anUnknownProcedureIsRefused() {
        assertThat(draw("Lop").err()).contains("did you mean `Loop`");
    }
}
