package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** The explorer's flags, limits and bounds, and the commands beside {@code verify}. */
class ExplorerTest {
    private static final String COUNTER = "int main(void) {\n  for (int i = 0;; i++) $choose { ; ; }\n}\n";

    private final Workspace workspace;

    ExplorerTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static List<Integer> failedLines(Invocation report) {
        return report.entries("results").stream()
                .filter(result -> result.get("verdict").getAsString().equals("fail"))
                .map(result -> result.get("line").getAsInt())
                .sorted()
                .toList();
    }

    private static String bounds(Invocation report) {
        assertThat(report.status()).as(report.out()).isEqualTo("bounded");
        return report.json().get("bounds").toString();
    }

    @Test
    void aFailureNamesItsInputs() {
        String program = "$input int n;\nint main(void) { $assert(3 * n != 51); }\n";
        JsonObject failure = workspace.verify("cvl", program).entries("results").getFirst();
        assertThat(failure.getAsJsonObject("model").get("n").getAsString()).isEqualTo("17");
        assertThat(failure.get("certainty").getAsString()).isEqualTo("concrete");
        assertThat(bounds(workspace.verify("cvl", program, "--input", "n=3"))).isEqualTo("{\"n\":3}");
        assertThat(workspace.verify("cvl", program, "--input", "m=3").status()).isEqualTo("rejected");
    }

    @Test
    void theSearchGoesOnUpToItsErrorBound() {
        String program = "int main(void) {\n  int k = $choose_int(6);\n  $assert(k > 1);\n  $assert(k < 4);\n}\n";
        assertThat(failedLines(workspace.verify("cvl", program))).hasSize(1);
        assertThat(failedLines(workspace.verify("cvl", program, "--error-bound=9")))
                .containsExactly(3, 4);
    }

    @Test
    void theShortestTraceIsFoundOnRequest() {
        String program = """
                int x = 0;
                int main(void) {
                  while (x < 20) $choose { x += 1; x += 10; }
                  $assert(x != 20);
                }
                """;
        Function<Invocation, Integer> steps = report ->
                report.entries("results").getFirst().getAsJsonArray("trace").size();
        assertThat(steps.apply(workspace.verify("cvl", program, "--min"))).isLessThanOrEqualTo(4);
        assertThat(steps.apply(workspace.verify("cvl", program))).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-depth=50", "--timeout=1"})
    void aLimitIsNeverAPass(String limit) {
        Invocation report = workspace.verify("cvl", COUNTER, limit);
        assertThat(report.status()).isEqualTo("unproven");
        assertThat(report.exitCode()).isEqualTo(2);
    }

    @Test
    void aBoundOnProcessesIsNamedIfItWasMet() {
        String program = "void f(void) {}\nint main(void) { $parfor (int i : 1 .. 3) f(); }\n";
        assertThat(bounds(workspace.verify("cvl", program, "--proc-bound=2"))).isEqualTo("{\"processes\":2}");
        assertThat(workspace.verify("cvl", program, "--proc-bound=9").status()).isEqualTo("verified");
    }

    @Test
    void sendingFirstIsAPotentialDeadlock() {
        String program = """
                #include <comm.cvh>
                int main(void) {
                  $gcomm all = $gcomm_create($here, 2);
                  $parfor (int me : 0 .. 1) {
                    $comm comm = $comm_create($here, all, me);
                    $comm_enqueue(comm, $message_pack(me, 1 - me, 0, &me, sizeof me));
                    $comm_dequeue(comm, 1 - me, 0);
                    $comm_destroy(comm);
                  }
                  $gcomm_destroy(all, NULL);
                }
                """;
        assertThat(workspace.verify("cvl", program).status()).isEqualTo("verified");
        assertThat(failedLines(workspace.verify("cvl", program, "--deadlock=potential")))
                .containsExactly(6);
    }

    @Test
    void arithmeticIsIdealOrTheMachines() {
        String program = "#include <assert.h>\nint main(void) { unsigned u = 4294967295u; assert(u + 1 == 0); }\n";
        assertThat(workspace.verify("c", program).status()).isEqualTo("verified");
        assertThat(workspace.verify("c", program, "--arithmetic=ideal").status())
                .isEqualTo("failed");
        assertThat(workspace.verify("cvl", program).status()).isEqualTo("failed");
    }

    @Test
    void whatTheWorldCouldDoOtherwiseIsABound() {
        String program =
                "#include <stdlib.h>\nint main(int argc, char **argv) { return argc > 1 ? 6 / atoi(argv[1]) : 0; }\n";
        assertThat(bounds(workspace.verify("c", program))).isEqualTo("{\"argc\":1}");
        assertThat(workspace.verify("c", program, "--arg=0").status()).isEqualTo("failed");
        assertThat(bounds(workspace.verify("c", "#include <stdio.h>\nint main(void) { fclose(fopen(\"f\", \"w\")); }")))
                .isEqualTo("{\"failedOpens\":0}");
        assertThat(bounds(workspace.verify("c", "int main(void) {\n#pragma omp target\n;\n}")))
                .contains("\"devices\":0");
    }

    @Test
    void aLargerTeamIsTriedOnRequest() {
        String program =
                "#include <omp.h>\nint a[5];\nint main(void) {\n#pragma omp parallel\na[omp_get_thread_num()] = 1;\n}\n";
        assertThat(bounds(workspace.verify("c", program))).isEqualTo("{\"threads\":4}");
        assertThat(failedLines(workspace.verify("c", program, "--threads=6"))).containsExactly(5);
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '~', textBlock = """
            unsupported ~ has no body      ~ void absent(void); int main(void) { absent(); }
            unsupported ~ `depobj`         ~ int main(void) { _Pragma("omp depobj(x) destroy") }
            unsupported ~ `ompx_fast`      ~ int x; int main(void) { _Pragma("omp parallel ompx_fast(x)") ; }
            rejected    ~ `default(none)`  ~ int x; int main(void) { _Pragma("omp parallel default(none)") x; }
            unsupported ~ `__int128`       ~ __int128 wide; int main(void) {}
            unsupported ~ inline assembly  ~ int main(void) { asm("cpuid"); }
            unsupported ~ `fork`           ~ int fork(void); int main(void) { fork(); }
            rejected    ~ must not change  ~ int main(void) { _Pragma("omp for") for (int i = 0; i < 9; i++) i++; }
            rejected    ~ must not read    ~ int x; int main(void) { _Pragma("omp atomic write") x = x + 1; }
            rejected    ~ no function      ~ int f(void) { return 0; }
            """)
    void whatCannotBeCheckedIsSaid(String status, String message, String program) {
        Invocation report = workspace.verify("c", program);
        assertThat(report.status()).isEqualTo(status);
        assertThat(report.entries("diagnostics").toString()).contains(message);
    }

    @Test
    void oneRunPrintsAndRepeats() {
        String name = workspace.write(
                "p.cvl", "#include <stdio.h>\nint main(void) { $parfor (int i : 1 .. 4) printf(\"<%d>\", i); }\n");
        Function<Integer, String> output =
                seed -> workspace.run("run", "--quiet", "--seed=" + seed, name).out();
        assertThat(output.apply(1))
                .contains("<1>", "<2>", "<3>", "<4>", "bounded")
                .isEqualTo(output.apply(1));
        assertThat(Stream.of(1, 2, 3, 4).map(output).distinct()).hasSizeGreaterThan(1);
    }

    @Test
    void aComparisonFindsTheInputsOnWhichProgramsDiffer() {
        Function<String, String> side = body -> "$input int n;\n$output int r;\nint main(void) { r = " + body + "; }\n";
        workspace.write("spec.cvl", side.apply("(n + 1) * (n - 1)"));
        Function<String, Invocation> compared = body -> workspace.run(
                "compare",
                "--format=json",
                "--spec",
                "spec.cvl",
                "--impl",
                workspace.write("impl.cvl", side.apply(body)));
        assertThat(compared.apply("n * n - 1").status()).isEqualTo("verified");
        assertThat(compared.apply("n * n - (n != 12)")
                        .entries("results")
                        .getFirst()
                        .get("model")
                        .toString())
                .isEqualTo("{\"n\":\"12\"}");
    }

    @Test
    void theConcurrentLayerCanBeWrittenByHand() {
        String program = """
                var x : int;
                procedure Add() spec { modifies x; } { var t : int; #step; t := x; %s x := t + 1; };
                @[entry] procedure Main() spec { modifies x; } {
                  var f : pointer; var p : pointer;
                  x := 0;
                  #closure f("Add");
                  #spawn p(f);
                  call Add();
                  #join(p);
                  assert x == 2;
                };
                """;
        assertThat(workspace.verify("core.st", program.formatted("")).status()).isEqualTo("verified");
        assertThat(failedLines(workspace.verify("core.st", program.formatted("#step;"))))
                .containsExactly(10);
    }
}
