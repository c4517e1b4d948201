package strata.frontends.java.parse;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** The characters that Java's grammar applies to, each with its place in the file. Unicode escapes are already read. */
final class SourceText {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u+([0-9a-fA-F]{4})");

    private final Source source;
    private final String text;

    /** For each offset of the text and for its end, the offset in the file. */
    private final IntUnaryOperator origin;

    private SourceText(Source source, String text, IntUnaryOperator origin) {
        this.source = source;
        this.text = text;
        this.origin = origin;
    }

    static SourceText of(Source source) {
        String raw = source.text();
        if (!raw.contains("\\u")) {
            return new SourceText(source, raw, offset -> offset);
        }
        StringBuilder text = new StringBuilder();
        int[] origins = new int[raw.length() + 1];
        Matcher escape = ESCAPE.matcher(raw);
        boolean followsEscape = false;
        int backslashes = 0;
        int at = 0;
        while (at < raw.length()) {
            origins[text.length()] = at;
            followsEscape = raw.charAt(at) == '\\'
                    && (followsEscape || backslashes % 2 == 0)
                    && escape.region(at, raw.length()).lookingAt();
            char next = followsEscape ? (char) Integer.parseInt(escape.group(1), 16) : raw.charAt(at);
            at = followsEscape ? escape.end() : at + 1;
            backslashes = next == '\\' ? backslashes + 1 : 0;
            text.append(next == '\r' ? '\n' : next);
        }
        origins[text.length()] = at;
        return new SourceText(source, text.toString(), offset -> origins[offset]);
    }

    /** Java leaves out of a name such characters as the zero-width space. */
    static String identifier(String spelling) {
        return spelling.chars().noneMatch(Character::isIdentifierIgnorable)
                        && spelling.chars().allMatch(c -> c < 0x80)
                ? spelling
                : spelling.replaceAll("\\p{javaIdentifierIgnorable}", "");
    }

    /** The same with an empty body in place of the semicolon at each of these offsets. */
    SourceText withBodiesAt(Set<Integer> semicolons) {
        StringBuilder changed = new StringBuilder();
        int[] origins = new int[text.length() + semicolons.size() + 1];
        for (int at = 0; at < text.length(); at++) {
            origins[changed.length()] = origin.applyAsInt(at);
            if (semicolons.contains(at)) {
                changed.append('{');
                origins[changed.length()] = origin.applyAsInt(at);
            }
            changed.append(semicolons.contains(at) ? '}' : text.charAt(at));
        }
        origins[changed.length()] = origin.applyAsInt(text.length());
        return new SourceText(source, changed.toString(), offset -> origins[offset]);
    }

    String text() {
        return text;
    }

    Range range(int start, int end) {
        return source.range(origin.applyAsInt(start), origin.applyAsInt(end));
    }

    /** The place of one character, by its line and column in the text. */
    Range at(int line, int column) {
        int start = 0;
        for (int i = 1; i < line && text.indexOf('\n', start) >= 0; i++) {
            start = text.indexOf('\n', start) + 1;
        }
        int offset = Math.min(text.length(), start + column - 1);
        Range point = range(offset, offset);
        return new Range(point.file(), point.line(), point.column(), point.line(), point.column() + 1);
    }
}
