package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** The JVM shows each wrong program to be wrong and its repair to run, and strata must tell them apart as it does. */
class JavaTwinsTest {
    static List<Twins> twins() throws IOException {
        List<Twins> all = new ArrayList<>();
        for (String topic : List.of(
                "names",
                "overriding",
                "initialization",
                "exceptions",
                "text",
                "language",
                "library",
                "plain",
                "fields")) {
            all.addAll(Twins.read(topic + ".twins"));
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("twins")
    void agreesWithTheJvm(Twins twins, @TempDir Path folder) throws Exception {
        for (boolean wrong : List.of(true, false)) {
            Path root = folder.resolve(wrong ? "wrong" : "right");
            List<Path> sources = write(twins, wrong, root);
            assertThat(throwsOnJvm(sources, root.resolve("classes")))
                    .as("the JVM throws")
                    .isEqualTo(wrong);
            Invocation run = Invocation.of(
                    root, "", Lists.concat(List.of("verify", "--format=json", "seen"), twins.words("flags")));
            assertThat(run.status()).as("%s: %s", root.getFileName(), run.out()).isEqualTo(twins.status(wrong));
        }
    }

    /** Gives the files to compile. */
    private static List<Path> write(Twins twins, boolean wrong, Path root) throws IOException {
        List<Path> written = new ArrayList<>();
        for (Map.Entry<String, String> file : twins.files().entrySet()) {
            Path path = root.resolve(twins.words("hidden").contains(file.getKey()) ? "hidden" : "seen")
                    .resolve(file.getKey());
            Files.createDirectories(path.getParent());
            written.add(Files.writeString(path, Twins.choose(file.getValue(), wrong)));
        }
        String run = Twins.choose(twins.settings().get("run"), wrong);
        written.add(Files.writeString(
                root.resolve("Run.java"),
                "public class Run { public static void run() throws Throwable {" + run + "} }"));
        return Lists.filter(written, path -> path.toString().endsWith(".java"));
    }

    private static boolean throwsOnJvm(List<Path> sources, Path classes)
            throws IOException, ReflectiveOperationException {
        List<String> arguments = Lists.concat(
                List.of("-proc:none", "-cp", classes.toString(), "-d", classes.toString()),
                Lists.map(sources, Path::toString));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler().run(null, null, messages, arguments.toArray(String[]::new));
        assertThat(exitCode).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
            loader.setDefaultAssertionStatus(true);
            loader.loadClass("Run").getMethod("run").invoke(null);
            return false;
        } catch (InvocationTargetException thrown) {
            return true;
        }
    }
}
