package strata.frontends.c.read.tokens;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Splits a source into tokens, dropping comments and joining continued lines. */
public final class CLexer {
    private static final Set<String> LONG_PUNCTUATORS = Set.of(
            "...", "<<=", ">>=", "..", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=",
            "%=", "+=", "-=", "&=", "^=", "|=", "##", "=>");
    private static final String SHORT_PUNCTUATORS = "[](){}.&*+-~!/%<>^|?:;=,#";

    private final Source source;
    private final String text;

    /** Where each character stood before lines were joined; null if none were. */
    private final int @Nullable [] origins;

    private int position;

    private CLexer(Source source) {
        this.source = source;
        String whole = source.text();
        origins = whole.contains("\\\n") ? new int[whole.length() + 1] : null;
        StringBuilder joined = new StringBuilder();
        for (int i = 0; origins != null && i <= whole.length(); i++) {
            if (whole.startsWith("\\\n", i)) {
                i++;
            } else {
                origins[joined.length()] = i;
                joined.append(whole, i, Math.min(i + 1, whole.length()));
            }
        }
        text = origins == null ? whole : joined.toString();
    }

    public static List<CToken> tokens(Source source) {
        return new CLexer(source).all();
    }

    /** The tokens of some text that has no place of its own. */
    public static List<CToken> tokens(String text, Range place) {
        return Lists.map(tokens(new Source(place.file(), text)), token -> token.at(place));
    }

    private List<CToken> all() {
        List<CToken> tokens = new ArrayList<>();
        boolean startsLine = true;
        int lastEnd = -1;
        while (position < text.length()) {
            int start = position;
            char first = text.charAt(position);
            if (Character.isWhitespace(first) || first == '\u00A0') {
                startsLine |= first == '\n';
                position++;
            } else if (text.startsWith("//", position)) {
                position = text.indexOf('\n', position) < 0 ? text.length() : text.indexOf('\n', position);
            } else if (text.startsWith("/*", position)) {
                position = text.indexOf("*/", position + 2) + 2;
                if (position == 1) {
                    throw Refusal.of(Code.SYNTAX, range(start, start + 2), "this comment has no end");
                }
            } else {
                CToken.Kind kind = scan(first);
                tokens.add(new CToken(
                        kind,
                        text.substring(start, position),
                        range(start, position),
                        startsLine,
                        start != lastEnd,
                        Set.of()));
                startsLine = false;
                lastEnd = position;
            }
        }
        return tokens;
    }

    private Range range(int start, int end) {
        return origins == null ? source.range(start, end) : source.range(origins[start], origins[end - 1] + 1);
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\n';
    }

    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '$';
    }

    private CToken.Kind scan(char first) {
        if (Character.isDigit(first) || (first == '.' && Character.isDigit(at(position + 1)))) {
            // The two dots of a range are no part of a number.
            while (isWordPart(at(position))
                    || (at(position) == '.' && at(position + 1) != '.')
                    || ("+-".indexOf(at(position)) >= 0 && "eEpP".indexOf(at(position - 1)) >= 0)) {
                position++;
            }
            return CToken.Kind.NUMBER;
        }
        if (isWordPart(first)) {
            while (isWordPart(at(position))) {
                position++;
            }
            return CToken.Kind.NAME;
        }
        if (first == '"' || first == '\'') {
            int end = position + 1;
            while (at(end) != first && at(end) != '\n') {
                end += at(end) == '\\' ? 2 : 1;
            }
            position = at(end) == first ? end + 1 : position + 1;
            return at(end) != first ? CToken.Kind.STRAY : first == '"' ? CToken.Kind.STRING : CToken.Kind.CHARACTER;
        }
        for (int length = 3; length > 1; length--) {
            if (position + length <= text.length()
                    && SHORT_PUNCTUATORS.indexOf(at(position + 1)) >= 0
                    && LONG_PUNCTUATORS.contains(text.substring(position, position + length))) {
                position += length;
                return CToken.Kind.PUNCTUATOR;
            }
        }
        position++;
        return SHORT_PUNCTUATORS.indexOf(first) >= 0 ? CToken.Kind.PUNCTUATOR : CToken.Kind.STRAY;
    }
}
