package strata.driver.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import strata.driver.verdict.Inferred;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.notation.Insertion;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;

/**
 * Clauses added to one source.
 *
 * @param insertions in the order of the text
 */
public record Patch(Source source, List<Insertion> insertions) {
    private static final Pattern LINE = Pattern.compile("[^\\r\\n]*+(\\r\\n|\\r|\\n)|[^\\r\\n]++");
    private static final int CONTEXT = 3;

    /** Those of the clauses that stand in this source and that its language can say. */
    public static Patch of(Source source, List<Inferred.Clause> clauses, Notation notation) {
        Map<Inferred.Gap, Set<Phrase>> bySpot = new LinkedHashMap<>();
        clauses.stream()
                .filter(clause -> clause.place().file().equals(source.name())
                        && clause.phrase().form() != Phrase.Form.FOREIGN
                        && !clause.guesser().equals(Inferred.Clause.AUTHOR))
                .forEach(clause -> bySpot.computeIfAbsent(
                                new Inferred.Gap(clause.kind(), clause.place()), unused -> new LinkedHashSet<>())
                        .add(clause.phrase()));
        List<Insertion> insertions = new ArrayList<>();
        bySpot.forEach((spot, phrases) -> notation.insert(source, spot.place(), spot.kind(), List.copyOf(phrases))
                .ifPresent(insertions::add));
        insertions.sort(Comparator.comparingInt(Insertion::start));
        for (int i = insertions.size() - 1; i > 0; i--) {
            Insertion first = insertions.get(i - 1);
            if (first.end() > insertions.get(i).start()) {
                // Both break the line at one place, and one break will do.
                insertions.set(
                        i - 1,
                        new Insertion(
                                first.start(),
                                first.end(),
                                first.text().stripTrailing()
                                        + insertions.remove(i).text()));
            }
        }
        return new Patch(source, insertions);
    }

    public Source result() {
        return new Source(source.name(), applyTo(source.text()));
    }

    /**
     * The changed text.
     *
     * @param stored the source's text as its file has it, with any line endings and byte-order mark
     */
    public String applyTo(String stored) {
        return String.join("", changed(lines(stored)));
    }

    private static List<String> lines(String text) {
        return LINE.matcher(text).results().map(MatchResult::group).toList();
    }

    /** What becomes of each line. */
    private List<String> changed(List<String> lines) {
        String ending =
                lines.getFirst().endsWith("\r\n") ? "\r\n" : lines.getFirst().endsWith("\r") ? "\r" : "\n";
        int mark = lines.getFirst().startsWith("\uFEFF") ? 1 : 0;
        List<String> changed = new ArrayList<>(lines);
        for (Insertion insertion : insertions.reversed()) {
            Range place = source.range(insertion.start(), insertion.end());
            int column = place.column() - 1 + (place.line() == 1 ? mark : 0);
            String line = changed.get(place.line() - 1);
            changed.set(
                    place.line() - 1,
                    line.substring(0, column)
                            + insertion.text().replace("\n", ending)
                            + line.substring(column + insertion.end() - insertion.start()));
        }
        return changed;
    }

    /** In the unified format, which {@code patch -p0} takes. */
    public String diff(String stored) {
        List<String> before = lines(stored);
        List<String> after = changed(before);
        List<Integer> touched = IntStream.range(0, before.size())
                .filter(i -> !before.get(i).equals(after.get(i)))
                .boxed()
                .toList();
        StringBuilder out = new StringBuilder("--- " + source.name() + "\n+++ " + source.name() + "\n");
        int shift = 0;
        int next = 0;
        while (next < touched.size()) {
            int from = Math.max(0, touched.get(next) - CONTEXT);
            while (next + 1 < touched.size() && touched.get(next + 1) - touched.get(next) <= 2 * CONTEXT + 1) {
                next++;
            }
            int to = Math.min(before.size(), touched.get(next++) + CONTEXT + 1);
            int added = lines(String.join("", after.subList(from, to))).size() - (to - from);
            out.append("@@ -%d,%d +%d,%d @@\n".formatted(from + 1, to - from, from + 1 + shift, to - from + added));
            IntStream.range(from, to).forEach(i -> hunkLines(out, before.get(i), lines(after.get(i))));
            shift += added;
        }
        return out.toString();
    }

    private static void hunkLines(StringBuilder out, String old, List<String> now) {
        int kept = now.indexOf(old);
        if (kept < 0) {
            hunkLine(out, '-', old);
        }
        IntStream.range(0, now.size()).forEach(i -> hunkLine(out, i == kept ? ' ' : '+', now.get(i)));
    }

    private static void hunkLine(StringBuilder out, char sign, String line) {
        out.append(sign).append(line).append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
    }
}
