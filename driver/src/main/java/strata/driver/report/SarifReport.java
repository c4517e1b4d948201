package strata.driver.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Level;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;

/** Reports as one SARIF 2.1.0 log. A check's rule is its label, and a diagnostic's its code. */
public final class SarifReport {
    private record Note(Range place, String text) {}

    private SarifReport() {}

    public static String log(List<Report> reports, String version) {
        JsonArray results = new JsonArray();
        for (Report report : reports) {
            report.diagnostics()
                    .forEach(diagnostic -> results.add(result(
                            diagnostic.code().id(),
                            Wording.id(diagnostic.severity()),
                            diagnostic.message(),
                            diagnostic.place())));
            report.results().forEach(result -> results.add(check(result)));
        }
        JsonObject driver = text("name", "strata");
        driver.addProperty("version", version);
        driver.add(
                "rules",
                JsonReport.array(
                        results.asList().stream()
                                .map(result ->
                                        result.getAsJsonObject().get("ruleId").getAsString())
                                .distinct()
                                .toList(),
                        id -> text("id", id)));
        JsonObject run = object("tool", object("driver", driver));
        run.addProperty("columnKind", "utf16CodeUnits");
        run.add(
                "artifacts",
                JsonReport.array(
                        reports.stream().map(SarifReport::artifact).distinct().toList(), artifact -> artifact));
        run.add("results", results);
        JsonObject log = text("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        log.addProperty("version", "2.1.0");
        log.add("runs", JsonReport.array(List.of(run), only -> only));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(log) + "\n";
    }

    private static JsonObject artifact(Report report) {
        JsonObject artifact = object("location", text("uri", uri(report.file())));
        JsonObject properties = text("status", Wording.id(report.status()));
        if (!report.assumptions().isEmpty()) {
            properties.add("assumptions", JsonReport.array(report.assumptions(), JsonReport::assumption));
        }
        artifact.add("properties", properties);
        return artifact;
    }

    private static JsonObject check(CheckResult result) {
        CheckId id = result.id();
        StringJoiner message = new StringJoiner("; ");
        message.add(Objects.requireNonNullElse(id.summary(), id.kind().id()) + ": "
                + Wording.label(result, CheckLevel.FULL).text());
        if (!Wording.bounds(result).isEmpty()) {
            message.add("only within the bounds " + Wording.bounds(result));
        }
        if (!result.model().isEmpty()) {
            message.add("with " + Wording.values(result.model()));
        }
        Wording.worth(result).ifPresent(message::add);
        ConfirmationText.search(result).ifPresent(message::add);
        if (result.confirmation() instanceof Confirmation.Reproduced run) {
            message.add("reproduce with " + ConfirmationText.command(run));
        }
        JsonObject json = result(id.label(), Wording.id(result.level()), message.toString(), id.place());
        json.addProperty("kind", result.level() == Level.NONE ? "pass" : "fail");
        List<Note> notes = new ArrayList<>(Lists.map(id.related(), place -> new Note(place, "related place")));
        result.marks().forEach(mark -> notes.add(new Note(mark.place(), mark.reason())));
        result.conditions().forEach(other -> notes.add(new Note(other.place(), Wording.condition(other))));
        if (!notes.isEmpty()) {
            json.add(
                    "relatedLocations",
                    JsonReport.array(IntStream.range(0, notes.size()).boxed().toList(), i -> related(i, notes.get(i))));
        }
        JsonObject properties = text("propertyType", id.kind().id());
        properties.addProperty("procedure", id.procedure());
        properties.addProperty("verdict", Wording.id(result.verdict()));
        JsonReport.addWorth(properties, result);
        json.add("properties", properties);
        return json;
    }

    private static JsonObject result(String rule, String level, String message, Range place) {
        JsonObject json = text("ruleId", rule);
        json.addProperty("level", level);
        json.add("message", message(message));
        json.add("locations", JsonReport.array(List.of(place), SarifReport::location));
        return json;
    }

    private static JsonObject related(int id, Note note) {
        JsonObject json = location(note.place());
        json.addProperty("id", id);
        json.add("message", message(note.text()));
        return json;
    }

    private static JsonObject location(Range place) {
        JsonObject region = new JsonObject();
        region.addProperty("startLine", place.line());
        region.addProperty("startColumn", place.column());
        region.addProperty("endLine", place.endLine());
        region.addProperty("endColumn", place.endColumn());
        JsonObject physical = object("artifactLocation", text("uri", uri(place.file())));
        physical.add("region", region);
        return object("physicalLocation", physical);
    }

    /** SARIF reads braces as placeholders and {@code [text](target)} as a link. */
    private static JsonObject message(String plain) {
        String unlinked = plain.contains("](") ? plain.replaceAll("[\\\\\\[\\]]", "\\\\$0") : plain;
        return text("text", unlinked.replace("{", "{{").replace("}", "}}"));
    }

    private static String uri(String file) {
        StringBuilder uri = new StringBuilder(file.startsWith("/") ? "file://" : "");
        for (byte unit : file.replace(File.separatorChar, '/').getBytes(UTF_8)) {
            boolean plain = unit > 0 && (Character.isLetterOrDigit(unit) || "/-._~".indexOf(unit) >= 0);
            uri.append(
                    plain
                            ? Character.toString(unit)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(unit));
        }
        return uri.toString();
    }

    private static JsonObject text(String key, String value) {
        JsonObject json = new JsonObject();
        json.addProperty(key, value);
        return json;
    }

    private static JsonObject object(String key, JsonElement value) {
        JsonObject json = new JsonObject();
        json.add(key, value);
        return json;
    }
}
