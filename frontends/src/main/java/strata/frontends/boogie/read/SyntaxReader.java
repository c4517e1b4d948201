package strata.frontends.boogie.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.antlr.Syntax;
import strata.frontends.boogie.syntax.BoogieLexer;
import strata.frontends.boogie.syntax.BoogieParser;
import strata.frontends.boogie.syntax.BoogieParser.DeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.ProgramContext;

/** Turns files into syntax trees. */
public final class SyntaxReader {
    private static final Pattern LINE = Pattern.compile("#line +(-?[0-9]{1,9})(?: +(.*?))? *");
    private static final Set<String> CIVL_ATTRIBUTES = Set.of("layer", "linear", "linear_in", "linear_out", "yields");
    /** Older programs use these as names, so they count as Civl's only where the text makes no other sense. */
    private static final Set<String> CIVL_WORDS = Set.of("yield", "action", "async", "refines", "preserves", "asserts");

    private final Places places;
    private final Set<String> defines;

    public SyntaxReader(Places places, Set<String> defines) {
        this.places = places;
        this.defines = defines;
    }

    public List<DeclarationContext> read(List<Source> sources) {
        List<DeclarationContext> declarations = IntStream.range(0, sources.size())
                .boxed()
                .flatMap(i -> parse(tokens(sources.get(i), i)).declaration().stream())
                .toList();
        places.refuseOnError();
        return declarations;
    }

    /** As in Boogie, {@code FILE_N} is defined in the Nth file. */
    private CommonTokenStream tokens(Source source, int number) {
        Lexer lexer = Syntax.lexer(
                Conditionals.apply(source, Set.copyOf(Lists.append(List.copyOf(defines), "FILE_" + number))),
                source.name(),
                BoogieLexer::new);
        places.renumber(lexer.getInputStream(), 1, source.name(), 1);
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        tokens.fill();
        List<Token> all = tokens.getTokens();
        for (int i = 0; i < all.size(); i++) {
            Token token = all.get(i);
            if (token.getType() == BoogieLexer.PRAGMA) {
                pragma(token);
            }
            boolean attribute = token.getType() == BoogieLexer.NAME
                    && i >= 2
                    && isSign(all.get(i - 1), ':')
                    && isSign(all.get(i - 2), '{');
            if (attribute && CIVL_ATTRIBUTES.contains(token.getText())) {
                throw civl(token);
            }
        }
        return tokens;
    }

    private static boolean isSign(Token token, char sign) {
        return token.getStartIndex() == token.getStopIndex() && token.getText().charAt(0) == sign;
    }

    private Refusal civl(Token token) {
        return Refusal.unsupported(
                places.of(token), "`" + token.getText() + "` belongs to Civl, which is not supported");
    }

    private void pragma(Token token) {
        Matcher line = LINE.matcher(token.getText());
        if (line.matches()) {
            places.renumber(
                    token.getInputStream(),
                    token.getLine() + 1,
                    line.group(2) == null || line.group(2).isEmpty() ? null : line.group(2),
                    Integer.parseInt(line.group(1)));
        } else {
            places.error(Code.SYNTAX, places.of(token), "a `#` in the first column must start `#line NUMBER [FILE]`");
        }
    }

    /** The fast mode of prediction decides nearly every valid file; the full one is for the rest, and for errors. */
    private ProgramContext parse(CommonTokenStream tokens) {
        BoogieParser parser = new BoogieParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        try {
            return parser.program();
        } catch (ParseCancellationException e) {
            parser.reset();
            parser.setErrorHandler(new DefaultErrorStrategy());
            parser.getInterpreter().setPredictionMode(PredictionMode.LL);
            parser.addErrorListener(new Errors());
            return parser.program();
        }
    }

    private final class Errors extends BaseErrorListener {
        private static final Pattern EXPECTED = Pattern.compile(".*(?:expecting|missing) '([^']+)'.*");

        private int lastLine;

        @Override
        public void syntaxError(
                Recognizer<?, ?> parser,
                Object symbol,
                int line,
                int column,
                String message,
                @Nullable RecognitionException e) {
            Token token = (Token) symbol;
            TokenStream tokens = ((BoogieParser) parser).getTokenStream();
            for (int i = Math.max(0, token.getTokenIndex() - 1);
                    i < Math.min(tokens.size(), token.getTokenIndex() + 3);
                    i++) {
                if (CIVL_WORDS.contains(tokens.get(i).getText())) {
                    throw civl(tokens.get(i));
                }
            }
            Matcher expected = EXPECTED.matcher(message);
            if (line != lastLine) {
                places.error(
                        Code.SYNTAX,
                        places.of(token),
                        "unexpected " + (token.getType() == Token.EOF ? "end of file" : "`" + token.getText() + "`")
                                + (expected.matches() ? "; expected `" + expected.group(1) + "`" : ""));
            }
            lastLine = line;
        }
    }
}
