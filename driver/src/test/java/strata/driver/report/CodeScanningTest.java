package strata.driver.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;

class CodeScanningTest {
    private static final String TWICE = """
            procedure P(x : int) {
              var y : int := x;
              assert y == x;
              assert y > 0; assert y > 0;
            };
            """;

    private final Workspace workspace;

    CodeScanningTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static JsonElement at(JsonElement json, String path) {
        JsonElement found = json;
        for (String key : path.split("/", -1)) {
            found = found.isJsonArray()
                    ? found.getAsJsonArray().get(Integer.parseInt(key))
                    : found.getAsJsonObject().get(key);
        }
        return found;
    }

    private static List<String> each(JsonElement json, String array, String path) {
        return Lists.map(
                at(json, array).getAsJsonArray().asList(),
                item -> at(item, path).getAsString());
    }

    private JsonElement scan(String... files) {
        return at(
                Invocation.of(
                                workspace.folder(),
                                "",
                                Lists.concat(List.of("verify", "--format=code-scanning"), List.of(files)))
                        .json(),
                "runs/0");
    }

    private List<String> fingerprints(String text) {
        return each(scan(workspace.write("p.st", text)), "results", "partialFingerprints/primaryLocationLineHash");
    }

    @Test
    void onlyProblemsAreListedUnderRulesThatAreExplained() {
        JsonElement run = scan(workspace.write("p.st", TWICE), workspace.write("broken.bpl", "procedure"));
        assertThat(each(run, "results", "ruleId")).containsExactly("assertion", "assertion", "syntax.unexpected");
        assertThat(each(run, "results", "level")).containsOnly("error");
        assertThat(each(run, "tool/driver/rules", "id")).containsExactly("assertion", "syntax.unexpected");
        for (String part : List.of("shortDescription", "fullDescription", "help")) {
            assertThat(each(run, "tool/driver/rules", part + "/text"))
                    .doesNotHaveDuplicates()
                    .noneMatch(String::isBlank);
        }
    }

    @Test
    void everyRuleFitsGitHubsLimits() {
        List<Rule> rules = Lists.concat(
                Lists.map(List.of(CheckKind.values()), Rule::of), Lists.map(List.of(Code.values()), Rule::of));
        assertThat(rules).map(Rule::id).doesNotHaveDuplicates();
        assertThat(rules)
                .allMatch(rule ->
                        rule.title().length() <= 1024 && rule.description().length() <= 1024);
    }

    @Test
    void fingerprintsTellTwinsApartAndSurviveMovedLines() {
        List<String> before = fingerprints(TWICE);
        assertThat(before).hasSize(2).doesNotHaveDuplicates();
        assertThat(fingerprints("// moved\n\n"
                        + TWICE.replace("  assert y == x;", "assert true;\nassert y == x;")
                                .indent(4)))
                .isEqualTo(before);
        assertThat(fingerprints(TWICE.replace("> 0", "> 1"))).hasSize(2).doesNotContainAnyElementsOf(before);
    }

    @Test
    void aConcreteFailureHasItsRun() {
        assertThat(each(
                        scan(workspace.write("p.st", TWICE)),
                        "results/0/codeFlows/0/threadFlows/0/locations",
                        "location/physicalLocation/region/startLine"))
                .endsWith("2", "3", "4");
    }

    @Test
    void aRaceHasAFlowForEachThread() {
        JsonElement flows = at(
                scan(Path.of("../examples/openmp/smooth_bug.c").toAbsolutePath().toString()), "results/1/codeFlows/0");
        assertThat(each(flows, "threadFlows", "id")).contains("thread 0", "thread 1");
        assertThat(flows.toString()).contains("thread 0: write of `a[1]`", "thread 1: read of `a[1]`");
    }

    @Test
    void pathsAreRelativeAndFollowLinks() throws IOException {
        Path real = Files.createDirectories(workspace.folder().resolve("my specs"));
        workspace.write("my specs/p.st", TWICE);
        Path link = Files.createSymbolicLink(workspace.folder().resolve("link"), real);
        assertThat(each(
                        scan(link.resolve("p.st").toString()),
                        "results",
                        "locations/0/physicalLocation/artifactLocation/uri"))
                .containsOnly("my%20specs/p.st");
    }

    @Test
    void theExampleWorkflowUsesIt() {
        assertThat(Path.of("../examples/scripts/sarif-workflow.yml")).content().contains("--format code-scanning");
    }
}
