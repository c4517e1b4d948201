package strata.driver.golden;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;

/** What a command printed, and the parts of it that a golden test compares. */
public record Output(int exitCode, String out, String err) {
    private static final Pattern VALUES = Pattern.compile("(?m)^( +(?:counterexample|witness): )(.*)$");
    private static final Pattern RUN = Pattern.compile("(?m)(?<=^ {6}path: ).*|(?<=^ {6}reproduce: strata run ).*");
    private static final Pattern NOT_IN_SNAPSHOTS = Pattern.compile(
            ", takesOnTrust = \\[text = \"(?:[^\"\\\\]++|\\\\.)*+\", at = [^]]*]|(?<=[0-9\"]), (?:overridable|private)(?=[],])");
    private static final Pattern TRUST = Pattern.compile("(?m)^Taken on trust: .*\\n( {6}assumed at .*\\n)*");
    private static final Pattern NAME = Pattern.compile("(?:^|, )([^=,(\\[\"]+) = ");

    boolean isJsonReport() {
        return out.startsWith("{\"file\"") && out.lines().count() == 1;
    }

    boolean isOfTheExplorer() {
        return json().getAsJsonObject("stats").has("transitions");
    }

    String status() {
        return json().get("status").getAsString();
    }

    private JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    private List<JsonObject> entries(String field) {
        return Lists.map(json().getAsJsonArray(field).asList(), JsonElement::getAsJsonObject);
    }

    /** For each line, its results as {@code VERDICT [CERTAINTY] [bounded] [conditional]} and its errors as {@code error CODE}. */
    Map<Integer, List<String>> findings() {
        Map<Integer, List<String>> found = new TreeMap<>();
        BiConsumer<JsonObject, String> add = (entry, text) -> found.merge(
                entry.get("line").getAsInt(),
                List.of(text),
                (a, b) -> Lists.concat(a, b).stream().sorted().toList());
        for (JsonObject result : entries("results")) {
            String verdict = result.get("verdict").getAsString();
            boolean bounded = verdict.equals("pass")
                    && !result.get("kind").getAsString().equals("cover")
                    && Set.of("refutation", "unknown")
                            .contains(result.get("soundness").getAsString());
            add.accept(
                    result,
                    verdict
                            + (result.has("certainty")
                                    ? " " + result.get("certainty").getAsString()
                                    : "")
                            + (bounded ? " bounded" : "")
                            + (result.has("conditions") ? " conditional" : ""));
        }
        entries("diagnostics").stream()
                .filter(diagnostic -> diagnostic.get("severity").getAsString().equals("error"))
                .forEach(diagnostic ->
                        add.accept(diagnostic, "error " + diagnostic.get("code").getAsString()));
        return found;
    }

    /** One line for each result. */
    String resultsWithoutModels() {
        List<JsonObject> results = entries("results");
        results.forEach(result -> {
            result.remove("model");
            result.remove("reproduction");
        });
        return results.stream().map(result -> result + "\n").collect(joining());
    }

    /** Printed Core without its assumptions and its marks for inference, for the reason that {@link #text} gives. */
    static String withoutAssumptions(String core) {
        return NOT_IN_SNAPSHOTS.matcher(core).replaceAll("");
    }

    /** Without the assumptions, which follow strata's models more than the program, and which older snapshots lack. */
    String text() {
        return TRUST.matcher(out).replaceAll("");
    }

    /** Keeps the names in a counterexample; the values, and so the run, are the solver's choice. */
    String textWithoutValues() {
        return VALUES.matcher(RUN.matcher(text()).replaceAll("_"))
                .replaceAll(line -> Matcher.quoteReplacement(line.group(1)
                        + NAME.matcher(line.group(2))
                                .results()
                                .map(name -> name.group(1) + " = _")
                                .collect(joining(", "))));
    }
}
