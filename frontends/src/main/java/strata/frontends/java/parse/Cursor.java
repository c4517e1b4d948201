package strata.frontends.java.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** A position in a run of JML tokens. */
final class Cursor {
    private final SourceText source;
    private final List<Token> tokens;
    private int position;
    /** How many of the brackets in the present {@code >>} or {@code >>>} have been read. */
    private int closedAngles;

    Cursor(SourceText source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    boolean atEnd() {
        return position >= tokens.size();
    }

    Token peek(int ahead) {
        if (position + ahead < tokens.size()) {
            return tokens.get(position + ahead);
        }
        int end = tokens.isEmpty() ? 0 : tokens.getLast().end();
        return new Token(Token.Kind.END, "", end, end);
    }

    String text() {
        return peek(0).text();
    }

    boolean at(String text) {
        return text().equals(text);
    }

    Token next() {
        if (atEnd()) {
            throw expected("more");
        }
        return tokens.get(position++);
    }

    boolean accept(String text) {
        boolean found = at(text);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            // What is missing belongs after the last token, which may be lines before the next.
            Token last = tokens.get(Math.max(0, position - 1));
            throw Refusal.of(Code.SYNTAX, place(last), "expected `" + text + "` after `" + last.text() + "`");
        }
    }

    /** Reads the end of type arguments, which may be a part of a shift operator. */
    void closeAngle() {
        if (!text().matches(">+")) {
            throw expected("`>`");
        }
        closedAngles++;
        if (closedAngles == text().length()) {
            closedAngles = 0;
            position++;
        }
    }

    String identifier() {
        if (peek(0).kind() != Token.Kind.WORD || text().startsWith("\\")) {
            throw expected("a name");
        }
        return next().text();
    }

    /** One or more items with commas between them. */
    <T> List<T> separated(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return List.copyOf(items);
    }

    /** Skips to just before a closing bracket or the given token, passing over balanced brackets. */
    void skipTo(String end) {
        int depth = 0;
        while (depth > 0 || !(at(end) || at(")") || at("}"))) {
            String text = next().text();
            depth += text.equals("(") || text.equals("{") ? 1 : text.equals(")") || text.equals("}") ? -1 : 0;
        }
    }

    int mark() {
        return position;
    }

    void reset(int mark) {
        position = mark;
    }

    Range here() {
        return place(peek(0));
    }

    /** The range of the tokens read since a mark. */
    Range since(int mark) {
        return source.range(tokens.get(mark).start(), tokens.get(position - 1).end());
    }

    Refusal expected(String what) {
        return Refusal.of(
                Code.SYNTAX,
                here(),
                "expected " + what + ", found " + (atEnd() ? "the end of the annotation" : "`" + text() + "`"));
    }

    private Range place(Token token) {
        return source.range(token.start(), token.end());
    }
}
