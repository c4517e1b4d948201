package strata.frontends.java.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;

/** Finds the JML in a comment and splits it into tokens. */
final class JmlLexer {
    /** An annotation may be conditional on keys: {@code //+ESC@}, {@code //-RAC@}. */
    private static final Pattern OPENING = Pattern.compile("/[/*]((?:[+-][A-Za-z_]\\w*)*)@");

    private static final Pattern KEY = Pattern.compile("([+-])(\\w+)");
    private static final Set<String> ENABLED_KEYS = Set.of("ESC", "OPENJML", "STRATA");
    private static final Pattern TOKEN = Pattern.compile("""
            (?: [\\s@]+ | //@ | //[^\\n]* | /\\*@ | @\\*/ | /\\*.*?\\*/ )
            | (?<WORD> \\\\?\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}* )
            | (?<NUMBER> 0[xXbB]\\w+ | (?: \\d[\\d_]* (?:\\.(?!\\.)[\\d_]*)? | \\.\\d[\\d_]* ) (?:[eE][+-]?\\d+)? \\w* )
            | (?<CHARACTER> '(?:\\\\.|[^'\\\\\\n])+' )
            | (?<STRING> "(?:\\\\.|[^"\\\\\\n])*" )
            | (?<INFORMAL> \\(\\*.*?\\*\\) )
            | (?<SYMBOL> <=!=> | <==> | ==> | <== | <: | \\{\\| | \\|\\} | \\.\\. | && | \\|\\| | \\+\\+ | --
                | (?: >>> | >> | << | [-+*/%&|^<>=!] )=? | [~?:;,.(){}\\[\\]] )
            """, Pattern.COMMENTS | Pattern.DOTALL);

    /** A Java annotation or a tool's directive that was commented out. No word of JML has a capital or a colon. */
    private static final Pattern LOOKALIKE = Pattern.compile(
            "/[/*]@(?:[ \\t]*(?:[a-z]\\w*\\.)*[A-Z]\\w*\\s*(?:\\(|\\*/|$)|[A-Z]|[a-z]+:[a-z]|(?:author|param|return|see|since|todo|deprecated|throws|version)\\b)");

    private JmlLexer() {}

    /** Whether the comment starts as an annotation does, and is meant for something else. */
    static boolean onlyLooksLikeJml(SourceText source, int start, int end) {
        return LOOKALIKE.matcher(source.text()).region(start, end).lookingAt();
    }

    /** The tokens of the comment between these offsets: none unless it is an annotation that is switched on. */
    static List<Token> tokens(SourceText source, int start, int end) {
        String text = source.text();
        Matcher opening = OPENING.matcher(text).region(start, end);
        if (!opening.lookingAt() || !isEnabled(opening.group(1))) {
            return List.of();
        }
        int limit = text.startsWith("/*", start) ? end - 2 : end;
        List<Token> tokens = new ArrayList<>();
        Matcher next = TOKEN.matcher(text);
        for (int at = opening.end(); at < limit; at = next.end()) {
            if (!next.region(at, limit).lookingAt()) {
                throw Refusal.of(Code.SYNTAX, source.range(at, at + 1), "unexpected `" + text.charAt(at) + "` in JML");
            }
            for (Token.Kind kind : Token.Kind.values()) {
                if (kind != Token.Kind.END && next.group(kind.name()) != null) {
                    String spelling = kind == Token.Kind.WORD ? SourceText.identifier(next.group()) : next.group();
                    tokens.add(new Token(kind, spelling, at, next.end()));
                }
            }
        }
        return tokens;
    }

    private static boolean isEnabled(String keys) {
        List<String> enabled = KEY.matcher(keys)
                .results()
                .filter(key -> ENABLED_KEYS.contains(key.group(2)))
                .map(key -> key.group(1))
                .toList();
        return !enabled.contains("-") && (enabled.contains("+") || !keys.contains("+"));
    }
}
