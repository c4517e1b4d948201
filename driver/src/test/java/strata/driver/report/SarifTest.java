package strata.driver.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** The log has the structure that SARIF 2.1.0 requires. */
class SarifTest {
    @TempDir
    Path folder;

    private static List<JsonObject> objects(JsonObject parent, String field) {
        return parent.has(field)
                ? Lists.map(parent.getAsJsonArray(field).asList(), JsonElement::getAsJsonObject)
                : List.of();
    }

    @Test
    void aLogOfEveryKindOfResultIsWellFormed() {
        Workspace workspace = new Workspace(folder);
        JsonObject log = workspace
                .run(
                        "verify",
                        "--format=sarif",
                        "--check-level=full",
                        "missing.st",
                        workspace.write(
                                "a b#%:.st",
                                "procedure P(x : int) spec { ensures x > 0; } { while * { } assert true; cover false; };"),
                        workspace.write("empty proof.st", "procedure P() spec { requires false; } { assert false; };"),
                        workspace.write("broken.bpl", "procedure"),
                        workspace.write("broken.java", "class A {"))
                .json();
        assertThat(log.keySet()).containsExactlyInAnyOrder("$schema", "version", "runs");
        assertThat(log.get("version").getAsString()).isEqualTo("2.1.0");
        JsonObject run = objects(log, "runs").getFirst();
        assertThat(run.keySet()).isSubsetOf("tool", "columnKind", "artifacts", "results");
        assertThat(run.get("columnKind").getAsString()).isIn("utf16CodeUnits", "unicodeCodePoints");
        JsonObject driver = run.getAsJsonObject("tool").getAsJsonObject("driver");
        assertThat(driver.get("name").getAsString()).isEqualTo("strata");
        List<String> rules =
                Lists.map(objects(driver, "rules"), rule -> rule.get("id").getAsString());
        assertThat(rules).doesNotHaveDuplicates();
        List<String> files =
                Lists.map(objects(run, "artifacts"), artifact -> path(artifact.getAsJsonObject("location")));
        assertThat(files).doesNotHaveDuplicates().contains("a b#%:.st");
        assertThat(objects(run, "results"))
                .extracting(result -> result.get("level").getAsString())
                .containsOnly("none", "note", "warning", "error");
        objects(run, "results").forEach(result -> checkResult(result, rules, files));
    }

    @Test
    void onlyAProofIsOfKindPass() {
        String text = """
                procedure Proved() { assert [proved]: true; };
                procedure Bounded(n : int) { var i : int := 0; while (i < n) { i := i + 1; } assert [bounded]: i >= 0; };
                procedure Liar(out y : int) spec { ensures [broken]: y > 0; } { y := 0; };
                procedure Trusting() { var y : int; call Liar(out y); assert [conditional]: y > 0; };
                """;
        JsonObject log = new Workspace(folder)
                .verify("st", text, "--unroll=2", "--format=sarif")
                .json();
        assertThat(objects(objects(log, "runs").getFirst(), "results"))
                .filteredOn(result -> result.has("kind"))
                .map(result -> result.get("ruleId").getAsString() + " "
                        + result.get("kind").getAsString() + " "
                        + result.get("level").getAsString())
                .containsExactly("proved pass none", "bounded open none", "broken fail error", "conditional open none");
    }

    private static void checkResult(JsonObject result, List<String> rules, List<String> files) {
        assertThat(result.keySet())
                .isSubsetOf("ruleId", "kind", "level", "message", "locations", "relatedLocations", "properties");
        assertThat(result.get("ruleId").getAsString()).isIn(rules);
        assertThat(result.getAsJsonObject("message").get("text").getAsString()).isNotBlank();
        // Only a failure, which is the default kind, may have a level other than none.
        assertThat(result.has("kind") ? result.get("kind").getAsString() : "fail")
                .isEqualTo(result.get("level").getAsString().equals("none") ? "pass" : "fail");
        assertThat(objects(result, "locations")).hasSize(1);
        assertThat(objects(result, "relatedLocations"))
                .extracting(location -> location.get("id").getAsInt())
                .doesNotHaveDuplicates()
                .allMatch(id -> id >= 0);
        for (JsonObject location : Lists.concat(objects(result, "locations"), objects(result, "relatedLocations"))) {
            JsonObject physical = location.getAsJsonObject("physicalLocation");
            assertThat(path(physical.getAsJsonObject("artifactLocation"))).isIn(files);
            JsonObject region = physical.getAsJsonObject("region");
            assertThat(region.asMap().values()).allMatch(number -> number.getAsInt() >= 1);
            assertThat(region.get("endLine").getAsInt())
                    .isGreaterThanOrEqualTo(region.get("startLine").getAsInt());
            if (region.get("endLine").equals(region.get("startLine"))) {
                assertThat(region.get("endColumn").getAsInt())
                        .isGreaterThanOrEqualTo(region.get("startColumn").getAsInt());
            }
        }
    }

    private static String path(JsonObject artifactLocation) {
        return URI.create(artifactLocation.get("uri").getAsString()).getPath();
    }
}
