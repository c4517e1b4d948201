package strata.frontends.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Finds tokens in a source whose comments and strings are those of C, without a parser. */
public final class Landmarks {
    private static final Pattern TOKEN =
            Pattern.compile("//[^\\n]*+|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|\\{\\s*:|[\\w$.#'?@]++|\\S");

    /** A token that no bracket encloses. */
    public record Token(String text, int start) {
        public int end() {
            return start + text.length();
        }
    }

    private Landmarks() {}

    /** The tokens of a range, without comments and without what stands inside brackets. An attribute opens with a brace and a colon, as one token. */
    public static List<Token> outermost(Source source, Range range) {
        List<Token> tokens = new ArrayList<>();
        Matcher token = TOKEN.matcher(source.text())
                .region(source.offset(range.line(), range.column()), source.offset(range.endLine(), range.endColumn()));
        int depth = 0;
        while (token.find()) {
            String text = token.group();
            if (text.startsWith("//") || text.startsWith("/*")) {
                continue;
            }
            depth -= ")]}".contains(text) ? 1 : 0;
            if (depth == 0) {
                tokens.add(new Token(text, token.start()));
            }
            depth += "([{".indexOf(text.charAt(0)) >= 0 ? 1 : 0;
        }
        return tokens;
    }

    /** The brace that opens the last block among the tokens. */
    public static Optional<Token> lastBlock(List<Token> tokens) {
        return tokens.reversed().stream()
                .filter(token -> token.text().equals("{"))
                .findFirst();
    }

    /** The first token from an offset on. */
    public static Optional<Token> next(Source source, int offset) {
        Matcher token = TOKEN.matcher(source.text());
        return token.find(offset) ? Optional.of(new Token(token.group(), token.start())) : Optional.empty();
    }
}
