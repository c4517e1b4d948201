package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/**
 * Each file under {@code twins} is two programs: {@code EITHER(a, b)} is {@code a} in the faulty one and {@code b} in the
 * repaired one. A comment that names a kind of check marks each line at which the fault may be reported.
 */
class TwinsTest {
    private static final Path TWINS = Path.of("twins");
    private static final Pattern MARKER = Pattern.compile("\\S +// ([a-z-]+)$");
    private static final String FAULTY = "-DEITHER(a,b)=a";
    private static final String REPAIRED = "-DEITHER(a,b)=b";

    private final Workspace workspace;

    TwinsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(TWINS)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void theFaultIsFoundAndItsTraceReplays(Path file) throws IOException {
        String name = copy(file);
        Invocation report = workspace.run("verify", "--format=json", "--trace=trace.json", FAULTY, name);
        assertThat(failure(report)).as("%s", brief(report)).isIn(marked(file));
        assertThat(failure(workspace.run("replay", "--format=json", "trace.json")))
                .isEqualTo(failure(report));
        assertThat(failure(translated("core", "p.core.st", FAULTY, name))).isEqualTo(failure(report));
        assertThat(translated("civl", "p.cvl", FAULTY, name).status()).isEqualTo("failed");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void theRepairPasses(Path file) throws IOException {
        String name = copy(file);
        Invocation report = workspace.run("verify", "--format=json", REPAIRED, name);
        assertThat(report.status())
                .as("%s", brief(report))
                .isIn(
                        file.startsWith(TWINS.resolve("c")) || file.startsWith(TWINS.resolve("civl"))
                                ? List.of("verified")
                                : List.of("verified", "bounded"));
        assertThat(report.entries("diagnostics")).isEmpty();
        assertThat(translated("civl", "p.cvl", REPAIRED, name).status()).isEqualTo(report.status());
    }

    private String copy(Path file) throws IOException {
        return workspace.write(file.getFileName().toString(), Files.readAllBytes(file));
    }

    private Invocation translated(String form, String target, String twin, String name) {
        Invocation text = workspace.run("translate", "--to", form, twin, name);
        assertThat(text.exitCode()).as(text.err()).isZero();
        return workspace.run("verify", "--format=json", workspace.write(target, text.out()));
    }

    private static String failure(Invocation report) {
        assertThat(report.status()).as("%s", brief(report)).isEqualTo("failed");
        JsonObject result = report.entries("results").getFirst();
        return result.get("kind").getAsString() + " at " + result.get("line");
    }

    private static List<String> marked(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return IntStream.range(0, lines.size())
                .boxed()
                .flatMap(i -> MARKER.matcher(lines.get(i)).results().map(kind -> kind.group(1) + " at " + (i + 1)))
                .toList();
    }

    private static String brief(Invocation report) {
        return report.json().get("file") + " " + report.entries("diagnostics")
                + Lists.filter(
                        report.entries("results"),
                        result -> result.get("verdict").getAsString().equals("fail"));
    }
}
