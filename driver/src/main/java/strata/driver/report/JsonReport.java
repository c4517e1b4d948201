package strata.driver.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import strata.backends.machine.search.Story;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.ProcedureStatus;
import strata.driver.verdict.Report;
import strata.driver.verdict.Soundness;
import strata.driver.verdict.Verdict;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Mark;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;

/** A report as one line of JSON. Fields may be added, but never renamed or removed. */
public final class JsonReport {
    private JsonReport() {}

    public static String line(Report report) {
        JsonObject json = new JsonObject();
        json.addProperty("file", report.file());
        json.addProperty("status", Wording.id(report.status()));
        json.add("results", array(report.results(), result -> result(result, report.inferred())));
        json.add("diagnostics", array(report.diagnostics(), JsonReport::diagnostic));
        JsonObject bounds = new JsonObject();
        report.bounds().forEach(bounds::addProperty);
        json.add("bounds", bounds);
        JsonObject stats = new JsonObject();
        report.stats().forEach(stats::addProperty);
        json.add("stats", stats);
        json.add("assumptions", array(report.assumptions(), JsonReport::assumption));
        if (!report.inferred().clauses().isEmpty()) {
            json.add("inferred", array(report.inferred().clauses(), InferenceText::json));
        }
        json.add("procedures", array(report.procedures(), JsonReport::procedure));
        if (!report.outputs().isEmpty()) {
            json.add("outputs", strings(report.outputs()));
        }
        if (!report.printed().isEmpty()) {
            json.addProperty("printed", report.printed());
        }
        return json + "\n";
    }

    private static JsonObject result(CheckResult result, Inferred inferred) {
        CheckId id = result.id();
        JsonObject json = new JsonObject();
        json.addProperty("procedure", id.procedure());
        json.addProperty("label", id.label());
        json.addProperty("kind", id.kind().id());
        json.addProperty("verdict", Wording.id(result.verdict()));
        placed(json, id.place());
        json.add("related", array(id.related(), place -> placed(new JsonObject(), place)));
        addWorth(json, result);
        json.addProperty("level", Wording.id(result.level()));
        if (id.summary() != null) {
            json.addProperty("summary", id.summary());
        }
        if (result.doubt() != null) {
            json.addProperty("reason", result.doubt().message());
        }
        if (!result.marks().isEmpty()) {
            json.add("approximations", array(result.marks(), JsonReport::mark));
        }
        if (inferred.proved().contains(id)) {
            json.addProperty("restsOnInference", true);
        }
        InferenceText.unfinished(result, inferred)
                .ifPresent(attempt -> json.add("noProof", InferenceText.json(attempt)));
        if (!result.conditions().isEmpty()) {
            json.add("conditions", array(result.conditions(), JsonReport::condition));
        }
        return json;
    }

    static void addWorth(JsonObject json, CheckResult result) {
        json.addProperty("soundness", Wording.id(result.soundness()));
        if (result.certainty() != null) {
            json.addProperty("certainty", Wording.id(result.certainty()));
        }
        if (result.verdict() == Verdict.FAIL || !result.model().isEmpty()) {
            json.add("model", strings(result.model()));
        }
        json.addProperty("outcome", Wording.id(result.outcome()));
        if (result.confirmation() instanceof Confirmation.Reproduced run) {
            json.add("reproduction", reproduction(run));
        } else if (result.confirmation() instanceof Confirmation.Traced(Story story)) {
            json.add("trace", StoryText.json(story));
            json.addProperty("traceOmitted", story.omitted());
        } else if (result.confirmation() != null) {
            json.add("search", search(result, result.confirmation()));
        }
    }

    private static JsonObject reproduction(Confirmation.Reproduced run) {
        JsonObject json = new JsonObject();
        json.addProperty("command", ConfirmationText.command(run));
        json.add("arguments", array(run.command().subList(1, run.command().size()), JsonPrimitive::new));
        json.add("path", array(run.path().lines(), place -> placed(new JsonObject(), place)));
        json.addProperty("pathOmitted", run.path().omitted());
        return json;
    }

    private static JsonObject search(CheckResult result, Confirmation confirmation) {
        JsonObject json = new JsonObject();
        json.addProperty("exhaustive", confirmation instanceof Confirmation.Impossible);
        if (!(confirmation instanceof Confirmation.Impossible)) {
            json.addProperty("depth", confirmation.clearDepth());
        }
        json.addProperty("message", ConfirmationText.search(result).orElseThrow());
        return json;
    }

    private static JsonObject mark(Mark mark) {
        JsonObject json = new JsonObject();
        json.addProperty("soundness", Wording.id(Soundness.of(List.of(mark))));
        json.addProperty("reason", mark.reason());
        return placed(json, mark.place());
    }

    private static JsonObject procedure(ProcedureStatus procedure) {
        JsonObject json = new JsonObject();
        json.addProperty("name", procedure.name());
        json.addProperty("status", Wording.id(procedure.status()));
        return placed(json, procedure.place());
    }

    static JsonObject assumption(Assumption assumption) {
        JsonObject json = new JsonObject();
        json.addProperty("text", assumption.text());
        return placed(json, assumption.place());
    }

    private static JsonObject condition(CheckId id) {
        JsonObject json = new JsonObject();
        json.addProperty("procedure", id.procedure());
        json.addProperty("label", id.label());
        return placed(json, id.place());
    }

    private static JsonObject diagnostic(Diagnostic diagnostic) {
        JsonObject json = new JsonObject();
        json.addProperty("severity", Wording.id(diagnostic.severity()));
        json.addProperty("code", diagnostic.code().id());
        json.addProperty("message", diagnostic.message());
        return placed(json, diagnostic.place());
    }

    static JsonObject placed(JsonObject json, Range place) {
        json.addProperty("file", place.file());
        json.addProperty("line", place.line());
        json.addProperty("column", place.column());
        return json;
    }

    private static JsonObject strings(Map<String, String> values) {
        JsonObject json = new JsonObject();
        values.forEach(json::addProperty);
        return json;
    }

    static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
        JsonArray json = new JsonArray();
        items.forEach(item -> json.add(convert.apply(item)));
        return json;
    }
}
