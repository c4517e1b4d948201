package strata.golden;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.frontends.Language;

/** An input file with the command and the verdicts that its comments name. The format is in {@code docs/testing.md}. */
record GoldenCase(
        Path file,
        List<String> command,
        List<String> passes,
        String status,
        int exitCode,
        Map<Integer, List<String>> expectations) {
    private static final Pattern MARKER = Pattern.compile("// => (.*)");

    static boolean isCase(Path file) {
        return Language.ofFile(file.getFileName().toString()).isPresent();
    }

    static GoldenCase read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        Map<Integer, List<String>> expectations = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher marker = MARKER.matcher(lines.get(i));
            if (marker.find()) {
                expectations.put(
                        i + 1,
                        Stream.of(marker.group(1).split(",", -1))
                                .map(String::strip)
                                .sorted()
                                .toList());
            }
        }
        List<String> outcome = header(lines, "EXPECT")
                .orElseThrow(() -> new IOException(file + " has no `// EXPECT: STATUS EXIT-CODE` line"));
        return new GoldenCase(
                file,
                header(lines, "RUN").orElseThrow(() -> new IOException(file + " has no `// RUN:` line")),
                header(lines, "PASSES")
                        .map(words -> List.of("--passes", String.join("", words)))
                        .orElse(List.of()),
                outcome.get(0),
                Integer.parseInt(outcome.get(1)),
                expectations);
    }

    private static Optional<List<String>> header(List<String> lines, String key) {
        String prefix = "// " + key + ": ";
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .findFirst()
                .map(line -> List.of(line.substring(prefix.length()).strip().split(" +", -1)));
    }

    String name() {
        return file.getFileName().toString();
    }

    boolean verifies() {
        return command.getFirst().equals("verify") && !status.equals("rejected") && !status.equals("unsupported");
    }

    List<String> flags() {
        return command.subList(1, command.size());
    }

    Path snapshot(String extension) {
        return file.resolveSibling(name().substring(0, name().indexOf('.')) + "." + extension);
    }
}
