package strata.frontends.antlr;

import java.util.function.Function;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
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
                last.getCharPositionInLine() + Math.max(0, last.getStopIndex() - last.getStartIndex() + 1) + 1);
    }

    /**
     * Parses a file.
     *
     * @throws Refusal at the first syntax error
     */
    public static <P extends Parser, T> T parse(
            Source source, Function<CharStream, Lexer> lexer, Function<TokenStream, P> parser, Function<P, T> rule) {
        P made = parser.apply(new CommonTokenStream(lexer.apply(CharStreams.fromString(source.text(), source.name()))));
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
}
