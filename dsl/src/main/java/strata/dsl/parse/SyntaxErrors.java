package strata.dsl.parse;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Words the parser's errors for people, one a line at most, since the rest are echoes of the first. */
final class SyntaxErrors extends SyntaxErrorMessageProvider {
    private static final int MAX_QUOTED = 30;

    private final Source source;
    private final Diagnostics diagnostics;
    private final Set<Integer> lines = new HashSet<>();

    SyntaxErrors(Source source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
    }

    boolean any() {
        return !lines.isEmpty();
    }

    @Override
    public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
        RecognitionException error = context.getRecognitionException();
        if (error != null && error.token instanceof CommonToken token) {
            int end = source.text().stripTrailing().length();
            if (token.getType() == Token.EOF) {
                report(end, end, "unexpected end of file" + expectation(error, context.getTokenNames()));
            } else {
                report(
                        token.getStartIndex(),
                        token.getStopIndex() + 1,
                        describe(token) + expectation(error, context.getTokenNames()));
            }
        }
        return super.getSyntaxErrorMessage(context);
    }

    /** The lexer's errors bypass the parser, and show only in the tree. */
    void reportSkipped(IParseResult result) {
        if (!any()) {
            INode node = result.getSyntaxErrors().iterator().next();
            report(node.getOffset(), node.getOffset() + 1, "a token is malformed or does not end");
        }
    }

    private String describe(CommonToken token) {
        String text = token.getText().lines().findFirst().orElse("");
        if (text.startsWith("\"") && (text.length() == 1 || !token.getText().endsWith("\""))) {
            return "unterminated string";
        }
        if (text.startsWith("/*")) {
            return "unterminated comment";
        }
        if (text.equals("=") && source.text().startsWith("!", token.getStartIndex() - 1)) {
            return "unexpected `=` (a name may end in `!`, so `!=` needs a space before it)";
        }
        return "unexpected `" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "`";
    }

    private static String expectation(RecognitionException error, String[] tokenNames) {
        if (!(error instanceof MismatchedTokenException mismatch)) {
            return "";
        }
        if (mismatch.expecting == Token.EOF) {
            return "; expected a declaration";
        }
        String name = tokenNames[mismatch.expecting];
        return "; expected "
                + (name.startsWith("RULE_")
                        ? "a " + name.substring("RULE_".length()).toLowerCase(Locale.ROOT)
                        : name.replace('\'', '`'));
    }

    private void report(int start, int end, String message) {
        Range place = source.range(start, Math.min(end, source.text().length()));
        if (lines.add(place.line())) {
            diagnostics.error(Code.SYNTAX, place, message);
        }
    }
}
