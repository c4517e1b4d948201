package strata.driver.report;

import static strata.driver.report.SarifJson.message;
import static strata.driver.report.SarifJson.object;
import static strata.driver.report.SarifJson.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Level;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;

/** SARIF as GitHub's code scanning reads it: each result becomes an alert, so what passed is left out. */
public final class CodeScanningReport {
    /** GitHub shows a thousand steps of a flow at most. */
    private static final int MOST_MOVES = 900;

    private final Path directory;
    private final Fingerprints fingerprints;
    private final Map<String, Optional<String>> paths = new HashMap<>();
    private final SarifJson json = new SarifJson(file -> path(file).orElse(file));
    private final Set<Rule> rules = new LinkedHashSet<>();
    private final JsonArray alerts = new JsonArray();

    private CodeScanningReport(Path directory, Excerpts excerpts) {
        this.directory = directory;
        fingerprints = new Fingerprints(excerpts);
    }

    /** The log, with its paths relative to the directory. */
    public static String log(List<Report> reports, Path directory, Excerpts excerpts, String version) {
        CodeScanningReport log = new CodeScanningReport(directory, excerpts);
        reports.forEach(log::add);
        JsonObject run = SarifJson.run(version, JsonReport.array(List.copyOf(log.rules), CodeScanningReport::describe));
        run.add("results", log.alerts);
        return SarifJson.log(run);
    }

    private void add(Report report) {
        for (Diagnostic found : report.diagnostics()) {
            alert(
                    report,
                    Rule.of(found.code()),
                    Wording.id(found.severity()),
                    found.message(),
                    found.place(),
                    fingerprints.of(found));
        }
        for (CheckResult result : report.results()) {
            String fingerprint = fingerprints.of(result.id());
            if (result.verdict() != Verdict.PASS || result.level() == Level.ERROR) {
                JsonObject alert = alert(
                        report,
                        Rule.of(result.id().kind()),
                        Wording.id(result.level()),
                        Explanation.of(result, report.inferred()).paragraph(),
                        result.id().place(),
                        fingerprint);
                json.relate(alert, result, this::isInFile);
                FailingRun.of(result, MOST_MOVES)
                        .filter(run -> result.certainty() == Certainty.CONCRETE)
                        .map(this::threads)
                        .filter(threads -> !threads.isEmpty())
                        .ifPresent(threads -> alert.add(
                                "codeFlows", JsonReport.array(List.of(threads), all -> object("threadFlows", all))));
            }
        }
    }

    /** What lies in no file, such as in strata's own library, is shown at the start of the program. */
    private JsonObject alert(Report report, Rule rule, String level, String words, Range place, String fingerprint) {
        Range start = Range.startOf(report.file());
        boolean staysPut = isInFile(place) || !isInFile(start);
        JsonObject alert =
                json.result(rule.id(), level, staysPut ? words : place + ": " + words, staysPut ? place : start);
        alert.add("partialFingerprints", text("primaryLocationLineHash", fingerprint));
        rules.add(rule);
        alerts.add(alert);
        return alert;
    }

    private JsonArray threads(FailingRun run) {
        Map<String, JsonArray> threads = new LinkedHashMap<>();
        int order = 0;
        for (FailingRun.Step step : Lists.filter(run.steps(), each -> isInFile(each.place()))) {
            JsonObject location = json.location(step.place());
            String words = step.text().isEmpty() ? "line " + step.place().line() : step.text();
            location.add("message", message(step.process().isEmpty() ? words : step.process() + ": " + words));
            JsonObject entry = object("location", location);
            entry.addProperty("executionOrder", ++order);
            threads.computeIfAbsent(step.process(), unused -> new JsonArray()).add(entry);
        }
        return JsonReport.array(List.copyOf(threads.entrySet()), thread -> {
            JsonObject flow = thread.getKey().isEmpty() ? new JsonObject() : text("id", thread.getKey());
            flow.add("locations", thread.getValue());
            return flow;
        });
    }

    private static JsonObject describe(Rule rule) {
        JsonObject described = text("id", rule.id());
        described.add("shortDescription", message(rule.title()));
        described.add("fullDescription", message(rule.description()));
        described.add("help", message(rule.help()));
        return described;
    }

    private boolean isInFile(Range place) {
        return path(place.file()).isPresent();
    }

    /** The path of a file that exists, without links, as GitHub shows nothing behind one. */
    private Optional<String> path(String file) {
        return paths.computeIfAbsent(file, name -> {
            try {
                String path = directory
                        .toRealPath()
                        .relativize(directory.resolve(name).toRealPath())
                        .toString();
                return Optional.of(path.isEmpty() ? "." : path);
            } catch (IOException | IllegalArgumentException e) {
                return Optional.empty();
            }
        });
    }
}
