package strata.frontends.c.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.TypeName;

/** Reads expressions. */
final class ExpressionParser {
    private static final Set<String> COMPOUND = Set.of("+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "^=", "|=");

    private static final Map<String, ArithmeticType> PREFIXES = Map.of(
            "u8",
            ArithmeticType.CHAR,
            "u",
            ArithmeticType.UNSIGNED_SHORT,
            "U",
            ArithmeticType.UNSIGNED,
            "L",
            ArithmeticType.INT);

    private final CParser in;

    /** Whether a subscript may be an array section. */
    boolean allowsSections;

    ExpressionParser(CParser in) {
        this.in = in;
    }

    CExpr expression() {
        CExpr left = assignment();
        while (in.accept(",")) {
            left = new CExpr.Binary(COperator.COMMA, left, assignment(), in.since(left.place()));
        }
        return left;
    }

    CExpr initializer() {
        return in.at("{") ? braces(null, in.peek().place()) : assignment();
    }

    CExpr assignment() {
        return in.nested(() -> {
            CExpr left = conditional();
            if (!in.at("=") && !COMPOUND.contains(in.peek().text())) {
                return left;
            }
            String sign = in.next().text();
            return new CExpr.Assignment(
                    COperator.infix(sign.substring(0, sign.length() - 1)), left, assignment(), in.since(left.place()));
        });
    }

    CExpr conditional() {
        CExpr first = binary(COperator.IMPLIES.strength());
        if (in.accept("..")) {
            CExpr high = binary(COperator.IMPLIES.strength());
            return new CExpr.Span(
                    first, high, in.accept("#") ? binary(COperator.IMPLIES.strength()) : null, in.since(first.place()));
        }
        if (!in.accept("?")) {
            return first;
        }
        if (in.accept(":")) {
            CExpr otherwise = in.nested(this::conditional);
            return CParser.expression(
                    in.since(first.place()),
                    "({ typeof((0, @0)) $tested = @0; $tested ? $tested : @1; })",
                    first,
                    otherwise);
        }
        CExpr whenTrue = expression();
        in.expect(":");
        return new CExpr.Conditional(first, whenTrue, in.nested(this::conditional), in.since(first.place()));
    }

    private CExpr binary(int least) {
        Range start = in.peek().place();
        CExpr left = prefix();
        for (COperator operator = infix(); operator != null && operator.strength() >= least; operator = infix()) {
            in.next();
            left = new CExpr.Binary(
                    operator,
                    left,
                    binary(operator.strength() + (operator == COperator.IMPLIES ? 0 : 1)),
                    in.since(start));
        }
        return left;
    }

    private @Nullable COperator infix() {
        return in.peek().kind() == CToken.Kind.PUNCTUATOR
                ? COperator.infix(in.peek().text())
                : null;
    }

    private CExpr prefix() {
        CToken first = in.peek();
        if ((first.is("sizeof") || first.is("_Alignof"))
                && in.peek(1).is("(")
                && in.declarations.startsType(in.peek(2))) {
            in.next();
            TypeName type = in.parenthesized(in.declarations::typeName);
            return in.at("{")
                    ? new CExpr.Unary(COperator.SIZE_OF, braces(type, first.place()), in.since(first.place()))
                    : new CExpr.Measure(first.is("_Alignof"), type, in.since(first.place()));
        }
        if (in.accept("_Alignof")) {
            return CParser.expression(first.place(), "_Alignof(typeof(@0))", in.nested(this::prefix));
        }
        if (first.is("&&")) {
            throw Refusal.unsupported(first.place(), "the address of a label is not supported");
        }
        COperator operator = COperator.prefix(first.text());
        if (operator != null) {
            in.next();
            return new CExpr.Unary(operator, in.nested(this::prefix), in.since(first.place()));
        }
        if (first.is("(") && in.declarations.startsType(in.peek(1))) {
            TypeName type = in.parenthesized(in.declarations::typeName);
            return in.at("{")
                    ? postfix(braces(type, first.place()), first.place())
                    : new CExpr.Cast(type, in.nested(this::prefix), in.since(first.place()));
        }
        if (in.accept("$spawn")) {
            if (postfix(primary(), first.place()) instanceof CExpr.Call call) {
                return new CExpr.Spawn(call, in.since(first.place()));
            }
            throw Refusal.of(Code.SYNTAX, in.since(first.place()), "`$spawn` needs a call");
        }
        for (CExpr.Binder binder : first.text().startsWith("$") ? CExpr.Binder.values() : new CExpr.Binder[0]) {
            if (in.accept(binder.spelling())) {
                return in.names.nested(() -> binding(binder, first.place()));
            }
        }
        return postfix(primary(), first.place());
    }

    private CExpr binding(CExpr.Binder binder, Range start) {
        List<CExpr.Bound> variables = new ArrayList<>();
        in.expect("(");
        do {
            List<TypeName.Parameter> group = new ArrayList<>(List.of(in.declarations.parameter()));
            while (in.accept(",")) {
                Range place = in.peek().place();
                group.add(new TypeName.Parameter(in.name(), group.getFirst().type(), place));
            }
            CExpr domain = in.accept(":") ? domain() : null;
            for (TypeName.Parameter variable : group) {
                in.names.bind(variable.name(), false);
                variables.add(new CExpr.Bound(variable, domain));
            }
        } while (in.accept(";"));
        CExpr restriction = in.accept("|") ? expression() : null;
        in.expect(")");
        return new CExpr.Binding(binder, variables, restriction, assignment(), in.since(start));
    }

    /** A bar after it starts the restriction, and is no operator. */
    private CExpr domain() {
        CExpr low = binary(COperator.BIT_XOR.strength());
        if (!in.accept("..")) {
            return low;
        }
        CExpr high = binary(COperator.BIT_XOR.strength());
        return new CExpr.Span(
                low, high, in.accept("#") ? binary(COperator.BIT_XOR.strength()) : null, in.since(low.place()));
    }

    private CExpr postfix(CExpr operand, Range start) {
        CExpr result = operand;
        while (true) {
            if (in.accept("[")) {
                result = subscript(result, start);
            } else if (in.at("(")) {
                result = new CExpr.Call(
                        result,
                        in.parenthesized(() -> in.at(")") ? List.of() : in.separated(this::assignment)),
                        in.since(start));
            } else if (in.at(".") || in.at("->")) {
                boolean isArrow = in.next().is("->");
                result = new CExpr.Member(result, in.name(), isArrow, in.since(start));
            } else if (in.at("++") || in.at("--")) {
                result = new CExpr.Unary(
                        in.next().is("++") ? COperator.POST_INCREMENT : COperator.POST_DECREMENT,
                        result,
                        in.since(start));
            } else {
                return result;
            }
        }
    }

    private CExpr subscript(CExpr array, Range start) {
        CExpr index = allowsSections && in.at(":") ? null : expression();
        boolean isSection = allowsSections && in.accept(":");
        CExpr length = isSection && !in.at("]") ? expression() : null;
        in.expect("]");
        return isSection || index == null
                ? new CExpr.Section(array, index, length, in.since(start))
                : new CExpr.Subscript(array, index, in.since(start));
    }

    private CExpr primary() {
        Optional<CExpr> splice = in.splice(CExpr.class);
        if (splice.isPresent()) {
            return splice.get();
        }
        CToken token = in.peek();
        if (token.kind() == CToken.Kind.NUMBER) {
            return new CExpr.Numeral(in.next().text(), token.place());
        }
        if (token.kind() == CToken.Kind.CHARACTER) {
            return new CExpr.Letter(Constants.character(in.next()), token.place());
        }
        if (token.kind() == CToken.Kind.STRING || isPrefixOf(CToken.Kind.STRING)) {
            return text(token.place());
        }
        if (isPrefixOf(CToken.Kind.CHARACTER)) {
            ArithmeticType unit = requireNonNull(PREFIXES.get(in.next().text()));
            return CParser.expression(token.place(), "(" + unit.spelling() + ") " + Constants.wideCharacter(in.next()));
        }
        if (token.is("(")) {
            return in.parenthesized(() ->
                    in.at("{") ? new CExpr.Statements(in.statements.block(), in.since(token.place())) : expression());
        }
        if (in.accept("_Generic")) {
            return in.parenthesized(() -> generic(token.place()));
        }
        if (Keywords.UNSUPPORTED.contains(token.text())) {
            throw Refusal.unsupported(token.place(), "`" + token.text() + "` is not supported");
        }
        if (!CParser.isName(token)) {
            throw in.unexpected("an expression");
        }
        return new CExpr.Name(in.next().text(), token.place());
    }

    private boolean isPrefixOf(CToken.Kind kind) {
        return in.peek(1).kind() == kind
                && in.peek().kind() == CToken.Kind.NAME
                && PREFIXES.containsKey(in.peek().text());
    }

    /** One wide part makes the whole string wide. */
    private CExpr text(Range start) {
        List<CToken> parts = new ArrayList<>();
        ArithmeticType unit = ArithmeticType.CHAR;
        while (in.peek().kind() == CToken.Kind.STRING || isPrefixOf(CToken.Kind.STRING)) {
            if (in.peek().kind() == CToken.Kind.NAME) {
                unit = requireNonNull(PREFIXES.get(in.next().text()));
            }
            parts.add(in.next());
        }
        StringBuilder bytes = new StringBuilder();
        for (CToken part : parts) {
            bytes.append(unit == ArithmeticType.CHAR ? Constants.bytes(part) : Constants.wideBytes(part, unit.size()));
        }
        return new CExpr.Text(bytes.toString(), unit, in.since(start));
    }

    private CExpr generic(Range start) {
        CExpr selector = assignment();
        in.expect(",");
        return new CExpr.Generic(
                selector,
                in.separated(() -> {
                    TypeName type = in.accept("default") ? null : in.declarations.typeName();
                    in.expect(":");
                    return new CExpr.Association(type, assignment());
                }),
                in.since(start));
    }

    private CExpr braces(@Nullable TypeName type, Range start) {
        List<CExpr.Entry> entries = new ArrayList<>();
        in.expect("{");
        while (!in.at("}")) {
            List<CExpr.Designator> designators = new ArrayList<>();
            while (in.at(".") || in.at("[")) {
                if (in.next().is(".")) {
                    designators.add(new CExpr.Designator(in.name(), null, null));
                } else {
                    designators.add(new CExpr.Designator(null, conditional(), in.accept("...") ? conditional() : null));
                    in.expect("]");
                }
            }
            if (!designators.isEmpty()) {
                in.accept("=");
            } else if (CParser.isName(in.peek()) && in.peek(1).is(":")) {
                designators.add(new CExpr.Designator(in.name(), null, null));
                in.next();
            }
            entries.add(new CExpr.Entry(designators, in.nested(this::initializer)));
            if (!in.accept(",")) {
                break;
            }
        }
        in.expect("}");
        return new CExpr.Braces(type, entries, in.since(start));
    }
}
