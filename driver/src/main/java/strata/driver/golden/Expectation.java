package strata.driver.golden;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** The command and the verdicts that a file's comments name. The format is in {@code docs/testing.md}. */
record Expectation(
        List<String> command, List<String> passes, String status, int exitCode, Map<Integer, List<String>> findings) {
    private static final Pattern MARKER = Pattern.compile("// => (.*)");

    /** @throws Refusal if a header is missing or malformed */
    static Expectation read(Source source) {
        List<String> lines = source.text().lines().toList();
        Map<Integer, List<String>> findings = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher marker = MARKER.matcher(lines.get(i));
            if (marker.find()) {
                findings.put(
                        i + 1,
                        Stream.of(marker.group(1).split(",", -1))
                                .map(String::strip)
                                .sorted()
                                .toList());
            }
        }
        List<String> command = header(lines, "RUN").orElseThrow(() -> lacks(source, "RUN: COMMAND FLAGS"));
        if (command.contains("--watch")) {
            throw Refusal.of(
                    Code.USAGE, Range.startOf(source.name()), "a `RUN` command with `--watch` would never end");
        }
        List<String> outcome = header(lines, "EXPECT")
                .filter(words -> words.size() == 2 && words.getLast().matches("[0-9]"))
                .orElseThrow(() -> lacks(source, "EXPECT: STATUS EXIT-CODE"));
        return new Expectation(
                command,
                header(lines, "PASSES")
                        .map(words -> List.of("--passes", String.join("", words)))
                        .orElse(List.of()),
                outcome.getFirst(),
                Integer.parseInt(outcome.getLast()),
                findings);
    }

    private static Refusal lacks(Source source, String header) {
        return Refusal.of(Code.USAGE, Range.startOf(source.name()), "the file has no line `// " + header + "`");
    }

    private static Optional<List<String>> header(List<String> lines, String key) {
        String prefix = "// " + key + ": ";
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .findFirst()
                .map(line -> List.of(line.substring(prefix.length()).strip().split(" +", -1)));
    }

    boolean verifies() {
        return command.getFirst().equals("verify") && !status.equals("rejected") && !status.equals("unsupported");
    }

    List<String> flags() {
        return command.subList(1, command.size());
    }
}
