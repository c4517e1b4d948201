package strata.frontends.notation;

import static java.util.stream.Collectors.joining;

import java.util.List;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Text that takes the place of a stretch of white space in a {@link Source}'s text. The stretch is mostly empty. */
public record Insertion(int start, int end, String text) {
    /** Lines in front of a token. If that does not start its line, the line is broken there. */
    public static Insertion before(
            Source source, int token, List<String> lines, String indentation, String tokenIndentation) {
        String text = source.text();
        int blank = token;
        while (blank > 0 && (text.charAt(blank - 1) == ' ' || text.charAt(blank - 1) == '\t')) {
            blank--;
        }
        String block = lines.stream().map(line -> indentation + line + "\n").collect(joining());
        return blank == 0 || text.charAt(blank - 1) == '\n'
                ? new Insertion(blank, blank, block)
                : new Insertion(blank, token, "\n" + block + tokenIndentation);
    }

    /** Lines behind a token, which ends at the offset. If more than a comment follows on its line, the line is broken there. */
    public static Insertion after(Source source, int offset, List<String> lines, String indentation) {
        String rest = source.text().substring(offset, lineEnd(source, offset));
        return rest.isBlank() || rest.strip().startsWith("//")
                ? new Insertion(
                        offset + rest.length(),
                        offset + rest.length(),
                        lines.stream().map(line -> "\n" + indentation + line).collect(joining()))
                : before(
                        source, offset + rest.length() - rest.stripLeading().length(), lines, indentation, indentation);
    }

    private static int lineEnd(Source source, int offset) {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }

    /** The white space that opens the line of a place. */
    public static String indentation(Source source, Range place) {
        String line = source.line(place.line()).orElse("");
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    /** One level deeper. */
    public static String deeper(String indentation) {
        return indentation + (indentation.endsWith("\t") ? "\t" : "  ");
    }
}
