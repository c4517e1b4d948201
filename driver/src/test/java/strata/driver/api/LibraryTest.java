package strata.driver.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Script;
import strata.driver.Plan;
import strata.driver.Questions;
import strata.driver.Scrutiny;
import strata.driver.Solving;
import strata.driver.Verifier;
import strata.driver.testing.HardProgram;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;
import strata.driver.testing.Workspace;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Program;
import strata.dsl.source.Source;
import strata.frontends.Language;
import strata.frontends.Lowering;

/** The Java API, and the examples of {@code docs/library}. */
class LibraryTest {
    private static final Path EXAMPLES = Path.of("../docs/library");
    private static final String SERVICES = "META-INF/services/strata.transforms.PassProvider";
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileExamples() throws IOException {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                CLASS_PATH,
                                "-d",
                                classes.toString(),
                                EXAMPLES.resolve("ListFailures.java").toString(),
                                EXAMPLES.resolve("SkipLoops.java").toString()))
                .isZero();
        Files.createDirectories(classes.resolve(SERVICES).getParent());
        Files.copy(EXAMPLES.resolve(SERVICES), classes.resolve(SERVICES));
    }

    @Test
    void theExampleGetsResultsAndRefusalsAsValuesAndEndsByItself() throws IOException, InterruptedException {
        assertThat(
                        new Shell(Path.of("../examples"), Map.of("CLASSPATH", classes + ":" + CLASS_PATH))
                                .run(
                                        "\"$JAVA_HOME/bin/java\" --enable-native-access=ALL-UNNAMED ListFailures sum.core.st sum_bug.core.st gone.bpl"))
                .isEqualTo(new Invocation(0, """
                        sum.core.st: BOUNDED
                        sum_bug.core.st: FAILED
                          line 15: partial_sum
                          line 20: gauss
                        gone.bpl: REJECTED
                          cannot read the file: there is no such file
                        """, ""));
    }

    @Test
    void anOutsidePassThatDropsRunsRefutesButNeverProves() {
        Workspace workspace = new Workspace(folder);
        String program = "procedure P(n : int) { var i : int := 0; while (i < n) { i := i + 1; } assert i == %d; };";
        String[] flags = {"--plugin", classes.toString(), "--pass", "skipLoops", "--recheck"};
        assertThat(workspace.verify("core.st", program.formatted(1), flags).status())
                .isEqualTo("failed");
        assertThat(workspace.verify("core.st", program.formatted(0), flags).status())
                .isEqualTo("unproven");
    }

    @Test
    void aPluginIsKnownToItsCommandAlone() {
        Workspace workspace = new Workspace(folder);
        assertThat(workspace.run("passes", "--plugin", classes.toString()).out())
                .contains("skipLoops (over)");
        assertThat(workspace.run("passes").out()).doesNotContain("skipLoops");
    }

    @Test
    void aBrokenPluginIsExplained() throws IOException {
        Workspace workspace = new Workspace(folder);
        assertThat(workspace.run("passes", "--plugin", "gone.jar").err()).contains("cannot read the plugin");
        assertThat(workspace.run("passes", "--plugin", ".").err()).contains(SERVICES);
        Files.createDirectories(folder.resolve(SERVICES).getParent());
        workspace.write(SERVICES, "Missing");
        assertThat(workspace.run("passes", "--plugin", ".").err()).contains("does not load", "Missing");
    }

    @Test
    void anInterruptCancelsTheSolver() throws Exception {
        CompletableFuture<Thread> prover = new CompletableFuture<>();
        Verifier.Listener listener = new Verifier.Listener() {
            @Override
            public void after(String pass, Program result, Duration time) {}

            @Override
            public void encoded(int procedure, Aim aim, Script script) {
                prover.complete(Thread.currentThread());
            }
        };
        Solving patient = new Solving(
                null, Map.of(), Duration.ofHours(1), Solving.DEFAULT.memoryBytes(), 1, false, true, Optional.empty());
        Strata strata = new Strata(
                Lowering.DEFAULT,
                new Verifier(Plan.DEFAULT, Questions.DEFAULT, patient, Scrutiny.DEFAULT, listener),
                Deadline.NEVER);
        Program hard = strata.load(Language.CORE, List.of(new Source("hard", HardProgram.TEXT)))
                .orThrow();
        CompletableFuture<Report> report = new CompletableFuture<>();
        Thread caller = Thread.ofPlatform().start(() -> report.complete(strata.verify("hard", hard)));
        Thread solving = prover.get(2, TimeUnit.MINUTES);
        assertThat(solving.join(Duration.ofSeconds(1))).as("solved too soon").isFalse();
        caller.interrupt();
        assertThat(report.get(2, TimeUnit.MINUTES).status()).isEqualTo(Status.UNPROVEN);
        assertThat(solving.join(Duration.ofMinutes(2))).isTrue();
    }
}
