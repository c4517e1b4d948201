package strata.driver.report.html;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import strata.driver.io.SourceFiles;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.Language;

/** Colours a source by its tokens alone, so that a text which does not parse is shown as well as one that does. */
final class Highlighter {
    private enum Token {
        PLAIN(""),
        KEYWORD("k"),
        SPECIFICATION("p"),
        NUMBER("n"),
        STRING("s"),
        COMMENT("c");

        final String style;

        Token(String style) {
            this.style = style;
        }
    }

    private static final List<Token> TOKENS = List.of(Token.values());

    private final Source source;
    private final String text;
    private final Language language;
    private final Set<String> keywords;
    private final byte[] tokens;

    Highlighter(Source source) {
        this.source = source;
        text = source.text();
        language = Language.ofFile(source.name())
                .orElse(
                        source.name().endsWith(".jml")
                                ? Language.JAVA
                                : SourceFiles.isSourceOrHeader(source.name()) ? Language.C : Language.CORE);
        keywords = Keywords.of(language);
        tokens = new byte[text.length()];
        int at = 0;
        while (at < text.length()) {
            at = scan(at);
        }
    }

    /** Marks the token that starts here, and gives its end. */
    private int scan(int at) {
        char c = text.charAt(at);
        boolean isLikeC = language == Language.C || language == Language.CIVL || language == Language.JAVA;
        Token comment = language == Language.JAVA && text.startsWith("@", at + 2) ? Token.SPECIFICATION : Token.COMMENT;
        if (text.startsWith("//", at) || (c == '#' && language == Language.PGCL)) {
            return mark(comment, at, endOfLine(at));
        }
        if (text.startsWith("/*", at)) {
            return mark(comment, at, endOfComment(at, language == Language.BOOGIE || language == Language.HEYVL));
        }
        if (c == '"' || (c == '\'' && isLikeC)) {
            return mark(Token.STRING, at, endOfString(at));
        }
        if (Character.isJavaIdentifierPart(c) || c == '#' || c == '@') {
            int end = at + 1;
            while (end < text.length()
                    && (Character.isJavaIdentifierPart(text.charAt(end))
                            || (Character.isDigit(c) && text.charAt(end) == '.'))) {
                end++;
            }
            return mark(word(text.substring(at, end)), at, end);
        }
        return at + 1;
    }

    private Token word(String word) {
        char first = word.charAt(0);
        if (Character.isDigit(first)) {
            return Token.NUMBER;
        }
        if (Keywords.SPECIFYING.contains(word) || (first == '$' && language == Language.CIVL)) {
            return Token.SPECIFICATION;
        }
        return keywords.contains(word) || first == '#' || first == '@' ? Token.KEYWORD : Token.PLAIN;
    }

    private int mark(Token token, int from, int to) {
        Arrays.fill(tokens, from, to, (byte) TOKENS.indexOf(token));
        return to;
    }

    private int endOfLine(int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private int endOfComment(int start, boolean nests) {
        int depth = 1;
        int at = start + 2;
        while (at < text.length() && depth > 0) {
            int change = text.startsWith("*/", at) ? -1 : nests && text.startsWith("/*", at) ? 1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
        return at;
    }

    private int endOfString(int start) {
        if (language == Language.JAVA && text.startsWith("\"\"\"", start)) {
            int end = text.indexOf("\"\"\"", start + 3);
            return end < 0 ? text.length() : end + 3;
        }
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start) && text.charAt(at) != '\n') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }

    /** Writes a whole line, with the stretches that lie in these places underlined. */
    void line(Html html, int number, List<Range> underlined) {
        int start = source.offset(number, 1);
        int end = endOfLine(start);
        BitSet marked = new BitSet();
        for (Range place : underlined) {
            int from = Math.clamp(place.column() - 1L, 0, end - start);
            marked.set(
                    from,
                    place.endLine() == number ? Math.clamp(place.endColumn() - 1L, from, end - start) : end - start);
        }
        int at = start;
        while (at < end) {
            boolean isMarked = marked.get(at - start);
            int next = isMarked ? marked.nextClearBit(at - start) : marked.nextSetBit(at - start);
            int stop = next < 0 ? end : start + next;
            if (isMarked) {
                write(html.open("mark"), at, stop);
                html.close();
            } else {
                write(html, at, stop);
            }
            at = stop;
        }
    }

    /** Writes the start of a line, without its indentation. */
    void excerpt(Html html, int number, int most) {
        int start = source.offset(number, 1);
        while (start < text.length() && (text.charAt(start) == ' ' || text.charAt(start) == '\t')) {
            start++;
        }
        int end = endOfLine(start);
        write(html, start, Math.min(end, start + most));
        html.text(end > start + most ? "…" : "");
    }

    private void write(Html html, int from, int to) {
        int at = from;
        while (at < to) {
            int end = at;
            while (end < to && tokens[end] == tokens[at]) {
                end++;
            }
            Token token = TOKENS.get(tokens[at]);
            if (token == Token.PLAIN) {
                html.text(text.substring(at, end));
            } else {
                html.leaf("i", text.substring(at, end), "class", token.style);
            }
            at = end;
        }
    }
}
