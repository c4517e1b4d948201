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
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import strata.driver.verdict.CheckResult;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;

/**
 * The parts of a SARIF 2.1.0 log.
 *
 * @param paths gives the path to write for a file's name
 */
record SarifJson(UnaryOperator<String> paths) {
    private record Note(Range place, String text) {}

    static String log(JsonObject run) {
        JsonObject log = text("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        log.addProperty("version", "2.1.0");
        log.add("runs", JsonReport.array(List.of(run), only -> only));
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(log) + "\n";
    }

    static JsonObject run(String version, JsonArray rules) {
        JsonObject driver = text("name", "strata");
        driver.addProperty("version", version);
        driver.add("rules", rules);
        JsonObject run = object("tool", object("driver", driver));
        run.addProperty("columnKind", "utf16CodeUnits");
        return run;
    }

    JsonObject artifact(String file) {
        return text("uri", uri(paths.apply(file)));
    }

    /** Adds the clauses, approximations and conditions of a check to its result. */
    void relate(JsonObject json, CheckResult result, Predicate<Range> wanted) {
        List<Note> notes = new ArrayList<>(Lists.map(result.id().related(), place -> new Note(place, "related place")));
        result.marks().forEach(mark -> notes.add(new Note(mark.place(), mark.reason())));
        result.conditions().forEach(other -> notes.add(new Note(other.place(), Wording.condition(other))));
        notes.removeIf(note -> !wanted.test(note.place()));
        if (!notes.isEmpty()) {
            json.add(
                    "relatedLocations",
                    JsonReport.array(IntStream.range(0, notes.size()).boxed().toList(), i -> related(i, notes.get(i))));
        }
    }

    JsonObject result(String rule, String level, String message, Range place) {
        JsonObject json = text("ruleId", rule);
        json.addProperty("level", level);
        json.add("message", message(message));
        json.add("locations", JsonReport.array(List.of(place), this::location));
        return json;
    }

    private JsonObject related(int id, Note note) {
        JsonObject json = location(note.place());
        json.addProperty("id", id);
        json.add("message", message(note.text()));
        return json;
    }

    JsonObject location(Range place) {
        JsonObject region = new JsonObject();
        region.addProperty("startLine", place.line());
        region.addProperty("startColumn", place.column());
        region.addProperty("endLine", place.endLine());
        region.addProperty("endColumn", place.endColumn());
        JsonObject physical = object("artifactLocation", artifact(place.file()));
        physical.add("region", region);
        return object("physicalLocation", physical);
    }

    /** SARIF reads braces as placeholders and {@code [text](target)} as a link. */
    static JsonObject message(String plain) {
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

    static JsonObject text(String key, String value) {
        JsonObject json = new JsonObject();
        json.addProperty(key, value);
        return json;
    }

    static JsonObject object(String key, JsonElement value) {
        JsonObject json = new JsonObject();
        json.add(key, value);
        return json;
    }
}
