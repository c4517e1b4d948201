package strata.frontends.c.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Scope;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tokens.CLexer;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tokens.Preprocessor;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Unit;

/** The position in the tokens, the names that are types there, and the parts of the grammar. */
public final class CParser {
    private static final int DEEPEST = 50_000;
    private static final Pattern PART = Pattern.compile("@[0-9]");

    final ExpressionParser expressions = new ExpressionParser(this);
    final DeclarationParser declarations = new DeclarationParser(this);
    final StatementParser statements = new StatementParser(this);

    /** For each name in scope, whether it is a type. */
    final Scope<Boolean> names = new Scope<>();

    private final List<CToken> tokens;
    private final List<CNode> splices;
    private int position;
    private int depth;

    private CParser(List<CToken> tokens, List<CNode> splices) {
        this.tokens = tokens;
        this.splices = splices;
    }

    public static Unit unit(String file, Preprocessor.Output source) {
        CParser parser = new CParser(source.tokens(), List.of());
        List<CStmt> items = new ArrayList<>();
        while (parser.peek().kind() != CToken.Kind.END) {
            items.addAll(parser.statements.external());
        }
        Set<String> mentioned = new HashSet<>();
        source.tokens().stream()
                .filter(token -> token.text().startsWith("$") && !Bundled.owns(token.place()))
                .forEach(token -> mentioned.add(token.text()));
        return new Unit(file, items, source.headers(), mentioned, source.absentMacros());
    }

    /** The tokens end in an {@code END}. */
    public static CExpr expression(List<CToken> tokens) {
        CParser parser = new CParser(tokens, List.of());
        return parser.whole(parser.expressions::initializer);
    }

    /** Reads generated code, which is all at one place. {@code @0} stands for the first of the parts. */
    public static CExpr expression(Range place, String template, CNode... parts) {
        CParser parser = template(place, template, parts);
        return parser.whole(parser.expressions::initializer);
    }

    /** Like {@link #expression(Range, String, CNode...)}, for statements and declarations. */
    public static List<CStmt> statements(Range place, String template, CNode... parts) {
        return ((CStmt.Block) statement(place, "{" + template + "}", parts)).statements();
    }

    public static CStmt statement(Range place, String template, CNode... parts) {
        CParser parser = template(place, template, parts);
        return parser.whole(parser.statements::statement);
    }

    private static CParser template(Range place, String template, CNode... parts) {
        return new CParser(
                Lists.append(
                        CLexer.tokens(
                                parts.length == 0
                                        ? template
                                        : PART.matcher(template).replaceAll("$0 "),
                                place),
                        new CToken(CToken.Kind.END, "", place, false, false, Set.of())),
                List.of(parts));
    }

    private <T> T whole(Supplier<T> rule) {
        T result = rule.get();
        if (peek().kind() != CToken.Kind.END) {
            throw unexpected("the end");
        }
        return result;
    }

    /** The part of a template that stands here, if it is of the wanted kind. */
    <T extends CNode> Optional<T> splice(Class<T> kind) {
        if (splices.isEmpty()
                || !peek().text().equals("@")
                || !kind.isInstance(splices.get(Integer.parseInt(peek(1).text())))) {
            return Optional.empty();
        }
        next();
        return Optional.of(kind.cast(splices.get(Integer.parseInt(next().text()))));
    }

    <T> T nested(Supplier<T> rule) {
        if (++depth > DEEPEST) {
            throw Refusal.of(Code.SYNTAX, peek().place(), "the program nests too deeply here");
        }
        T result = rule.get();
        depth--;
        return result;
    }

    CToken peek() {
        return peek(0);
    }

    CToken peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    CToken next() {
        CToken token = peek();
        position = Math.min(position + 1, tokens.size());
        return token;
    }

    boolean at(String text) {
        return peek().is(text);
    }

    boolean accept(String text) {
        boolean found = at(text);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw unexpected("`" + text + "`");
        }
    }

    String name() {
        if (!isName(peek())) {
            throw unexpected("a name");
        }
        return next().text();
    }

    static boolean isName(CToken token) {
        return token.kind() == CToken.Kind.NAME && !Keywords.ALL.contains(token.text());
    }

    /** From a place to the end of the last token read. */
    Range since(Range start) {
        return start.through(tokens.get(Math.max(0, position - 1)).place());
    }

    <T> T parenthesized(Supplier<T> rule) {
        expect("(");
        T result = rule.get();
        expect(")");
        return result;
    }

    /** Whether the parenthesis here holds an attribute and then a star, as a declarator's may and a parameter list's cannot. */
    boolean startsPointerAfterAttribute() {
        int start = position;
        position += 2;
        balanced();
        boolean found = at("*");
        position = start;
        return found;
    }

    /** Reads parentheses, and gives the tokens between them. */
    List<CToken> balanced() {
        expect("(");
        int start = position;
        for (int open = 1; open > 0; ) {
            if (peek().kind() == CToken.Kind.END) {
                throw unexpected("`)`");
            }
            CToken token = next();
            open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        }
        return tokens.subList(start, position - 1);
    }

    <T> List<T> separated(Supplier<T> rule) {
        List<T> items = new ArrayList<>();
        do {
            items.add(rule.get());
        } while (accept(","));
        return items;
    }

    Refusal unexpected(String wanted) {
        CToken found = peek();
        return Refusal.of(
                Code.SYNTAX,
                found.place(),
                "expected " + wanted + ", but found "
                        + (found.kind() == CToken.Kind.END ? "the end" : "`" + found.text() + "`"));
    }
}
