package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strata.backends.solver.Solver;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** Holds strata to what a release offered, and to the files that it wrote. Nothing under {@code releases} is ever written again. */
class ReleaseTest {
    private static final Path RELEASE = Path.of("releases", "24d8d4d");
    private static final Path STORED = RELEASE.resolve("stored");

    private static Invocation run(Path folder, String... words) {
        return Invocation.of(folder, "", List.of(words));
    }

    private static List<String> lines(String file) throws IOException {
        return Files.readAllLines(RELEASE.resolve(file));
    }

    @Test
    void theJavaApiKeepsEveryMemberAndAsksForNoMore() throws IOException, ClassNotFoundException {
        List<String> released = lines("api.txt");
        Set<String> offered = new HashSet<>();
        for (String name :
                released.stream().map(line -> line.split(" ", -1)[0]).distinct().toList()) {
            Class<?> type = Class.forName(name);
            assertThat(Modifier.isPublic(type.getModifiers())).as(name).isTrue();
            offered.addAll(ApiListing.of(type));
            // Sessions are internal, so no solver can be written outside.
            if (type != Solver.class) {
                assertThat(ApiListing.obligationsOf(type)).isSubsetOf(released);
            }
        }
        assertThat(Lists.filter(released, line -> !offered.contains(line))).isEmpty();
    }

    @Test
    void everyCommandKeepsItsFlags() throws IOException {
        for (String line : lines("flags.txt")) {
            List<String> words = List.of(line.split(" ", -1));
            Invocation help = run(RELEASE, words.getFirst(), "--help");
            assertThat(help.exitCode()).as(line).isZero();
            assertThat(help.out().split("[\\s,]+", -1)).containsAll(words.subList(1, words.size()));
        }
    }

    @Test
    void everyPassKeepsItsName() throws IOException {
        assertThat(run(RELEASE, "passes").out().lines().map(line -> line.split(" ", -1)[0]))
                .containsAll(lines("passes.txt"));
    }

    @ParameterizedTest
    @CsvSource({
        "cached.json, 2, verify cached.bpl",
        "bounded.json, 2, verify --unroll=1 cached.bpl",
        "counter.json, 2, verify counter.cvl",
        "rejected.json, 1, verify rejected.bpl"
    })
    void reportsKeepTheirFieldsAndExitCodes(String report, int exitCode, String command) throws IOException {
        JsonObject released =
                JsonParser.parseString(Files.readString(STORED.resolve(report))).getAsJsonObject();
        Invocation now = run(STORED, (command + " --format=json").split(" ", -1));
        // The report was written with a cache, whose counts the last test holds.
        assertThat(fields("", now.json()))
                .containsAll(fields("", released)
                        .filter(field -> !field.startsWith(".stats.cache"))
                        .toList());
        assertThat(now.status()).isEqualTo(released.get("status").getAsString());
        assertThat(now.exitCode()).isEqualTo(exitCode);
    }

    /** The path to every value, with the value's type. */
    private static Stream<String> fields(String path, JsonElement json) {
        if (json.isJsonObject()) {
            return json.getAsJsonObject().entrySet().stream()
                    .flatMap(entry -> fields(path + "." + entry.getKey(), entry.getValue()));
        }
        if (json.isJsonArray()) {
            return Stream.concat(
                    Stream.of(path + "[]"),
                    json.getAsJsonArray().asList().stream().flatMap(item -> fields(path + "[]", item)));
        }
        return Stream.of(path
                + (json.getAsJsonPrimitive().isString()
                        ? ": text"
                        : json.getAsJsonPrimitive().isNumber() ? ": number" : ": switch"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sum", "sum_bug", "binary_search", "Account", "geometric_bug", "retries", "philosophers_bug"})
    void coreFilesGiveTheirVerdicts(String name) throws IOException {
        Invocation report = run(RELEASE, "verify", "--format=json", "core/" + name + ".core.st");
        List<String> verdicts = Lists.map(
                report.entries("results"),
                result -> result.get("verdict").getAsString() + " "
                        + result.get("kind").getAsString() + " "
                        + result.get("file").getAsString() + ":" + result.get("line") + " "
                        + result.get("label").getAsString());
        assertThat(Lists.concat(List.of(report.status()), verdicts)).isEqualTo(lines("core/" + name + ".verdicts"));
    }

    @ParameterizedTest
    @CsvSource({"counter.trace, assertion", "race.trace, race"})
    void tracesReplay(String trace, String kind) {
        assertThat(run(STORED, "replay", "--format=json", trace).entries("results"))
                .anyMatch(result -> result.get("verdict").getAsString().equals("fail")
                        && result.get("kind").getAsString().equals(kind));
    }

    @Test
    void goldenFilesPass() {
        Invocation run = run(RELEASE, "golden", "golden");
        assertThat(run.out()).contains("1 passed, 0 failed");
    }

    @Test
    void theCacheAnswersEveryQuery(@TempDir Path copy) throws IOException {
        try (Stream<Path> files = Files.walk(STORED.resolve("cache"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(STORED.resolve("cache").relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target);
            }
        }
        JsonObject stats = run(STORED, "verify", "--format=json", "--cache", copy.toString(), "cached.bpl")
                .json()
                .getAsJsonObject("stats");
        assertThat(stats.get("cacheHits").getAsInt()).isPositive();
        assertThat(stats.get("cacheMisses").getAsInt()).isZero();
    }
}
