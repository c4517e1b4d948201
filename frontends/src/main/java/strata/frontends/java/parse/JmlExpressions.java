package strata.frontends.java.parse;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** Parses JML's expressions and types. */
final class JmlExpressions {
    private static final Set<String> CHOICES = Set.of("\\choose", "\\choosex");
    private static final Map<String, Expression.Fold> FOLDS = Map.of(
            "\\sum",
            Expression.Fold.SUM,
            "\\product",
            Expression.Fold.PRODUCT,
            "\\num_of",
            Expression.Fold.NUM_OF,
            "\\max",
            Expression.Fold.MAX,
            "\\min",
            Expression.Fold.MIN);
    private static final Set<String> FUNCTIONS = Set.of(
            "\\old",
            "\\pre",
            "\\fresh",
            "\\nonnullelements",
            "\\java_math",
            "\\safe_math",
            "\\bigint_math",
            "\\not_modified",
            "\\invariant_for",
            "\\elements",
            "\\key",
            "\\text_length",
            "\\text");
    private static final Set<String> LABELS = Set.of("\\lbl", "\\lblpos", "\\lblneg");
    private static final Set<String> WORDS =
            Set.of("\\result", "\\count", "\\index", "\\nothing", "\\strictly_nothing", "\\everything");
    private static final Set<String> UNSUPPORTED = Set.of(
            "\\typeof",
            "\\type",
            "\\elemtype",
            "\\erasure",
            "\\reach",
            "\\lockset",
            "\\not_assigned",
            "\\only_assigned",
            "\\only_accessed",
            "\\only_called",
            "\\only_captured",
            "\\is_initialized",
            "\\static_invariant_for",
            "\\duration",
            "\\space",
            "\\working_space",
            "\\past",
            "\\values",
            "\\same",
            "\\not_specified",
            "\\exception",
            "\\distinct",
            "\\seq",
            "\\set",
            "\\string",
            "\\real");
    private static final Map<String, Expression.Prefix> PREFIXES = Map.of(
            "+",
            Expression.Prefix.PLUS,
            "-",
            Expression.Prefix.MINUS,
            "!",
            Expression.Prefix.NOT,
            "~",
            Expression.Prefix.COMPLEMENT);

    private final Cursor in;

    JmlExpressions(Cursor in) {
        this.in = in;
    }

    Expression expression() {
        int start = in.mark();
        Expression test = binary(1);
        if (!in.accept("?")) {
            return test;
        }
        Expression whenTrue = expression();
        in.expect(":");
        Expression whenFalse = expression();
        return new Expression.Conditional(test, whenTrue, whenFalse, in.since(start));
    }

    /** An expression that may be an assignment, an increment or a decrement. */
    Expression effect() {
        int start = in.mark();
        if (in.at("++") || in.at("--")) {
            boolean up = in.next().text().equals("++");
            return Expression.Assign.step(unary(), up, false, in.since(start));
        }
        Expression target = expression();
        if (in.at("++") || in.at("--")) {
            return Expression.Assign.step(target, in.next().text().equals("++"), true, in.since(start));
        }
        if (in.peek(0).kind() != Token.Kind.SYMBOL || !in.text().endsWith("=")) {
            return target;
        }
        String symbol = in.next().text();
        Operator operator =
                Operator.spelled(symbol.substring(0, symbol.length() - 1)).orElse(null);
        return new Expression.Assign(target, operator, expression(), false, in.since(start));
    }

    private Expression binary(int least) {
        int start = in.mark();
        Expression left = unary();
        while (true) {
            if (least <= Operator.LESS.precedence() && in.accept("instanceof")) {
                left = new Expression.InstanceOf(left, type(), in.since(start));
                continue;
            }
            if (least <= Operator.LESS.precedence() && in.accept("<:")) {
                unary();
                left = new Expression.Unsupported("the subtype operator `<:`", in.since(start));
                continue;
            }
            Operator operator = operator();
            if (operator == null || operator.precedence() < least) {
                return left;
            }
            in.next();
            Expression right = binary(operator.precedence() + (operator == Operator.IMPLIES ? 0 : 1));
            left = new Expression.Binary(operator, left, right, in.since(start));
            if (operator.isOrdering()) {
                left = chain(left, operator, right, start);
            }
        }
    }

    /** Reads the rest of {@code a <= b < c}, which is {@code a <= b && b < c}. */
    private Expression chain(Expression sofar, Operator first, Expression middle, int start) {
        Operator next = operator();
        if (next == null || !next.isOrdering()) {
            return sofar;
        }
        if (next.spelling().charAt(0) != first.spelling().charAt(0)) {
            throw Refusal.of(Code.SYNTAX, in.here(), "the comparisons of a chain must all point the same way");
        }
        in.next();
        Expression right = binary(next.precedence() + 1);
        Range place = in.since(start);
        Expression link = new Expression.Binary(next, middle, right, place);
        return chain(new Expression.Binary(Operator.AND, sofar, link, place), first, right, start);
    }

    private @Nullable Operator operator() {
        return Operator.spelled(in.text()).orElse(null);
    }

    private Expression unary() {
        int start = in.mark();
        Expression.Prefix prefix = PREFIXES.get(in.text());
        if (prefix != null) {
            in.next();
            return prefix == Expression.Prefix.MINUS && in.peek(0).kind() == Token.Kind.NUMBER
                    ? Literals.number(in.next().text(), true, in.since(start))
                    : new Expression.Unary(prefix, unary(), in.since(start));
        }
        if (atCast()) {
            in.next();
            TypeName type = type();
            in.expect(")");
            return new Expression.Cast(type, unary(), in.since(start));
        }
        Expression result = primary();
        while (in.at(".") || in.at("[")) {
            result = in.next().text().equals(".") ? member(result, start) : element(result, start);
        }
        return result;
    }

    private boolean atCast() {
        if (!in.at("(") || in.peek(1).kind() != Token.Kind.WORD) {
            return false;
        }
        int ahead = 2;
        while (in.peek(ahead).text().equals(".")
                || (in.peek(ahead).text().equals("[")
                        && in.peek(ahead + 1).text().equals("]"))) {
            ahead += 2;
        }
        if (!in.peek(ahead).text().equals(")")) {
            return false;
        }
        Token after = in.peek(ahead + 1);
        return Primitive.named(in.peek(1).text()).isPresent()
                || (after.kind() == Token.Kind.SYMBOL
                        ? Set.of("(", "!", "~").contains(after.text())
                        : after.kind() != Token.Kind.END && !after.text().equals("instanceof"));
    }

    private Expression member(Expression target, int start) {
        String name = in.accept("*") ? "*" : in.identifier();
        if (name.equals("this") && target instanceof Expression.Name(String outer, Range at)) {
            return new Expression.This(false, new TypeName(outer, 0, at), in.since(start));
        }
        if (name.equals("class") || name.equals("this")) {
            return new Expression.Unsupported("`." + name + "`", in.since(start));
        }
        return in.at("(")
                ? new Expression.Call(target, name, arguments(), in.since(start))
                : new Expression.Member(target, name, in.since(start));
    }

    private Expression element(Expression array, int start) {
        Expression first = in.accept("*") ? null : expression();
        boolean isRange = first == null || in.accept("..");
        Expression last = first == null || !isRange || in.at("]") || in.accept("*") ? null : expression();
        in.expect("]");
        return first != null && !isRange
                ? new Expression.Element(array, first, in.since(start))
                : new Expression.Slice(array, first, last, in.since(start));
    }

    private List<Expression> arguments() {
        in.expect("(");
        List<Expression> arguments = in.at(")") ? List.of() : in.separated(this::expression);
        in.expect(")");
        return arguments;
    }

    private Expression primary() {
        Range place = in.here();
        return switch (in.peek(0).kind()) {
            case NUMBER -> Literals.number(in.next().text(), false, place);
            case CHARACTER -> Literals.character(unquoted(), place);
            case STRING -> new Expression.Text(Literals.unescape(unquoted(), place), place);
            case INFORMAL -> {
                in.next();
                yield new Expression.Informal(place);
            }
            case WORD -> in.text().startsWith("\\") ? keyword() : word();
            case SYMBOL, END -> {
                if (!in.accept("(")) {
                    throw in.expected("an expression");
                }
                Expression inner = expression();
                in.expect(")");
                yield inner;
            }
        };
    }

    private String unquoted() {
        String text = in.next().text();
        return text.substring(1, text.length() - 1);
    }

    private Expression word() {
        int start = in.mark();
        Range place = in.here();
        String word = in.next().text();
        return switch (word) {
            case "true", "false" -> new Expression.Constant(Primitive.BOOLEAN, Literal.of(word.equals("true")), place);
            case "null" -> new Expression.Null(place);
            case "this", "super" -> new Expression.This(word.equals("super"), place);
            case "new" -> {
                in.skipTo(";");
                yield new Expression.Unsupported("`new` in a specification", in.since(start));
            }
            default ->
                in.at("(")
                        ? new Expression.Call(null, word, arguments(), in.since(start))
                        : new Expression.Name(word, place);
        };
    }

    private Expression keyword() {
        int start = in.mark();
        String word = in.next().text();
        if (word.equals("\\forall") || word.equals("\\exists") || CHOICES.contains(word) || FOLDS.containsKey(word)) {
            return quantified(word, start);
        }
        if (word.equals("\\map")) {
            Variable key = variable(Set.of(), type());
            in.expect(";");
            return new Expression.Tabulated(key, expression(), in.since(start));
        }
        if (word.equals("\\let")) {
            List<Variable> variables = variables(Set.of(), type());
            in.expect(";");
            return new Expression.Let(variables, expression(), in.since(start));
        }
        if (LABELS.contains(word)) {
            // A label only names a value for counterexamples.
            boolean isBracketed = in.accept("(");
            in.identifier();
            in.accept(",");
            Expression labelled = expression();
            if (isBracketed) {
                in.expect(")");
            }
            return labelled;
        }
        if (FUNCTIONS.contains(word)) {
            return new Expression.Builtin(word, arguments(), in.since(start));
        }
        if (WORDS.contains(word)) {
            return new Expression.Name(word.equals("\\index") ? "\\count" : word, in.since(start));
        }
        if (!UNSUPPORTED.contains(word)) {
            throw Refusal.of(Code.SYNTAX, in.since(start), "JML has no `" + word + "`");
        }
        if (in.accept("(")) {
            in.skipTo(")");
            in.expect(")");
        }
        return new Expression.Unsupported("`" + word + "`", in.since(start));
    }

    private Expression quantified(String word, int start) {
        List<Variable> variables = variables(Set.of(), type());
        in.expect(";");
        Expression range = null;
        Expression body;
        if (in.accept(";")) {
            body = expression();
        } else {
            body = expression();
            if (in.at(";") && continuesQuantifier()) {
                in.next();
                range = body;
                body = expression();
            }
        }
        Expression.Quantified terms =
                new Expression.Quantified(word.equals("\\forall"), variables, range, body, in.since(start));
        if (FOLDS.containsKey(word)) {
            return new Expression.Aggregate(FOLDS.get(word), terms, terms.place());
        }
        return CHOICES.contains(word) ? new Expression.Unsupported("`" + word + "`", terms.place()) : terms;
    }

    /** Without parentheses, a semicolon ends either the quantifier's range or the whole clause. */
    private boolean continuesQuantifier() {
        Token next = in.peek(1);
        if (next.kind() == Token.Kind.END || Set.of("|}", "{|", "}").contains(next.text())) {
            return false;
        }
        if (!JmlWords.startsClause(next.text())) {
            return true;
        }
        // A keyword is an ordinary name if an operator follows that can start no expression.
        Token after = in.peek(2);
        return after.kind() == Token.Kind.SYMBOL
                && !Set.of("(", "!", "~", "-", "+", ";", "{|").contains(after.text());
    }

    TypeName type() {
        int start = in.mark();
        if (in.peek(0).kind() != Token.Kind.WORD) {
            throw in.expected("a type");
        }
        StringBuilder name = new StringBuilder(in.next().text());
        while (in.accept(".")) {
            name.append('.').append(in.identifier());
        }
        List<TypeName> arguments = in.accept("<") ? typeArguments() : List.of();
        in.accept("non_null");
        return new TypeName(name.toString(), arguments, dimensions(), in.since(start));
    }

    private List<TypeName> typeArguments() {
        List<TypeName> arguments = in.separated(() -> {
            JmlWords.readModifiers(in, EnumSet.noneOf(Modifier.class));
            Range place = in.here();
            if (!in.accept("?") || in.accept("extends")) {
                return type();
            }
            if (in.accept("super")) {
                type();
            }
            return new TypeName("Object", 0, place);
        });
        in.closeAngle();
        return arguments;
    }

    private int dimensions() {
        int count = 0;
        while (in.accept("[")) {
            in.expect("]");
            count++;
        }
        return count;
    }

    List<Variable> variables(Set<Modifier> modifiers, TypeName type) {
        return in.separated(() -> variable(modifiers, type));
    }

    Variable variable(Set<Modifier> modifiers, TypeName type) {
        Range place = in.here();
        String name = in.identifier();
        TypeName full = type.withDimensions(type.dimensions() + dimensions());
        return new Variable(name, full, modifiers, in.accept("=") ? expression() : null, place);
    }
}
