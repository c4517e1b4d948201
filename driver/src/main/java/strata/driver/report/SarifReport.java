package strata.driver.report;

import static strata.driver.report.SarifJson.object;
import static strata.driver.report.SarifJson.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Level;
import strata.driver.verdict.Report;

/** Reports as one SARIF 2.1.0 log. A check's rule is its label, and a diagnostic's its code. */
public final class SarifReport {
    private static final SarifJson JSON = new SarifJson(UnaryOperator.identity());

    private SarifReport() {}

    public static String log(List<Report> reports, String version) {
        JsonArray results = new JsonArray();
        for (Report report : reports) {
            report.diagnostics()
                    .forEach(diagnostic -> results.add(JSON.result(
                            diagnostic.code().id(),
                            Wording.id(diagnostic.severity()),
                            diagnostic.message(),
                            diagnostic.place())));
            report.results().forEach(result -> results.add(check(result, report.inferred())));
        }
        List<String> rules = results.asList().stream()
                .map(result -> result.getAsJsonObject().get("ruleId").getAsString())
                .distinct()
                .toList();
        JsonObject run = SarifJson.run(version, JsonReport.array(rules, id -> text("id", id)));
        run.add(
                "artifacts",
                JsonReport.array(
                        reports.stream().map(SarifReport::artifact).distinct().toList(), artifact -> artifact));
        run.add("results", results);
        return SarifJson.log(run);
    }

    private static JsonObject artifact(Report report) {
        JsonObject artifact = object("location", JSON.artifact(report.file()));
        JsonObject properties = text("status", Wording.id(report.status()));
        if (!report.assumptions().isEmpty()) {
            properties.add("assumptions", JsonReport.array(report.assumptions(), JsonReport::assumption));
        }
        artifact.add("properties", properties);
        return artifact;
    }

    private static JsonObject check(CheckResult result, Inferred inferred) {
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
        JsonObject json = JSON.result(id.label(), Wording.id(result.level()), message.toString(), id.place());
        // SARIF allows a level only on a failure, so whatever has one keeps that kind.
        json.addProperty(
                "kind",
                result.level() != Level.NONE
                        ? "fail"
                        : Standing.of(result, inferred) == Standing.PROVED ? "pass" : "open");
        JSON.relate(json, result, place -> true);
        JsonObject properties = text("propertyType", id.kind().id());
        properties.addProperty("procedure", id.procedure());
        properties.addProperty("verdict", Wording.id(result.verdict()));
        JsonReport.addWorth(properties, result);
        json.add("properties", properties);
        return json;
    }
}
