package strata.frontends.antlr;

import java.util.function.Function;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Pair;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Runs a generated parser on one text. The first syntax error ends it. */
public final class Syntax {
    private Syntax() {}

    public static Range range(ParserRuleContext node) {
        return range(node.getStart(), node.getStop());
    }

    /** The place from one token to the end of another, in the file that their text is named after. */
    public static Range range(Token first, Token last) {
        return new Range(
                first.getInputStream().getSourceName(),
                first.getLine(),
                first.getCharPositionInLine() + 1,
                last.getLine(),
                last.getCharPositionInLine()
                        + (last.getType() == Token.EOF ? 0 : last.getText().length())
                        + 1);
    }

    /** A lexer for the text, whose tokens have their columns in UTF-16 units. */
    public static Lexer lexer(String text, String name, Function<CharStream, Lexer> make) {
        CharStream characters = CharStreams.fromString(text, name);
        Lexer lexer = make.apply(characters);
        if (characters.size() != text.length()) {
            lexer.setTokenFactory(new Utf16Columns(text));
        }
        return lexer;
    }

    /**
     * Parses a file.
     *
     * @throws Refusal at the first syntax error
     */
    public static <P extends Parser, T> T parse(
            Source source, Function<CharStream, Lexer> lexer, Function<TokenStream, P> parser, Function<P, T> rule) {
        P made = parser.apply(new CommonTokenStream(lexer(source.text(), source.name(), lexer)));
        made.removeErrorListeners();
        made.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(
                    Recognizer<?, ?> recognizer,
                    Object symbol,
                    int line,
                    int column,
                    String message,
                    @Nullable RecognitionException e) {
                Token token = (Token) symbol;
                throw Refusal.of(
                        Code.SYNTAX,
                        range(token, token),
                        "unexpected " + (token.getType() == Token.EOF ? "end of text" : "`" + token.getText() + "`"));
            }
        });
        return rule.apply(made);
    }

    /** ANTLR counts code points, and a {@link Range} UTF-16 units, as editors and SARIF do. */
    private static final class Utf16Columns extends CommonTokenFactory {
        /** Where each code point starts, and where the last ends. */
        private final int[] offsets;

        Utf16Columns(String text) {
            offsets = new int[text.codePointCount(0, text.length()) + 1];
            for (int i = 1; i < offsets.length; i++) {
                offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
            }
        }

        @Override
        public CommonToken create(
                Pair<TokenSource, CharStream> source,
                int type,
                String text,
                int channel,
                int start,
                int stop,
                int line,
                int column) {
            // A token that the parser makes up has no place in the text.
            int units = start < column ? column : offsets[start] - offsets[start - column];
            return super.create(source, type, text, channel, start, stop, line, units);
        }
    }
}
