package strata.frontends.boogie.notation;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.frontends.notation.InfixWriter;

/** Writes a term of one procedure as Boogie. What the lowering made up has an {@code @} in its name, which Boogie's names cannot hold. */
final class BoogieWriter extends InfixWriter {
    private final Map<String, String> renamed;
    private final Set<String> constants;

    /**
     * @param renamed the author's names of the variables that the lowering renamed
     * @param constants the functions that stand for constants, and so take no brackets
     */
    BoogieWriter(Map<String, String> renamed, Set<String> constants) {
        this.renamed = renamed;
        this.constants = constants;
    }

    @Override
    protected Text other(Expr term) {
        return switch (term) {
            case Literal.Int(BigInteger value) -> number(value, "");
            case Literal.Bits(BigInteger value, int width) -> Text.atom(value + "bv" + width);
            case Literal.Real(Rational value) ->
                value.denominator().equals(BigInteger.ONE)
                        ? number(value.numerator(), ".0")
                        : Text.atom("(" + value.numerator() + ".0 / " + value.denominator() + ".0)");
            case Expr.Var variable -> Text.atom(name(renamed.getOrDefault(variable.name(), variable.name())));
            case Expr.Old old -> Text.atom("old(" + write(old.variable()).text() + ")");
            case Expr.Quantifier quantifier when quantifier.types().isEmpty() -> quantifier(quantifier);
            case Expr.App app when app.head() instanceof Op op -> operator(op, app);
            case Expr.App app
            when app.head() instanceof Head.Defined function ->
                Text.atom(name(function.name())
                        + (app.arguments().isEmpty() && constants.contains(function.name())
                                ? ""
                                : "(" + list(app.arguments()) + ")"));
            case Expr.App app
            when app.head() instanceof Head.Construct(String constructor) ->
                Text.atom(name(constructor) + "(" + list(app.arguments()) + ")");
            case Expr.App app
            when app.head() instanceof Head.Select selector && !isGenerated(selector.datatype()) ->
                Text.atom(write(app.argument(0)).within(Level.ATOM) + "->" + name(selector.field()));
            default -> throw new Unspellable();
        };
    }

    private Text operator(Op op, Expr.App app) {
        return switch (op) {
            case INT_DIV -> product(app, "div");
            case INT_MOD -> product(app, "mod");
            case REAL_DIV -> product(app, "/");
            case INT_TO_REAL -> Text.atom("real(" + list(app.arguments()) + ")");
            case REAL_FLOOR -> Text.atom("int(" + list(app.arguments()) + ")");
            case ITE ->
                Text.atom("(if " + write(app.argument(0)).text() + " then "
                        + write(app.argument(1)).text() + " else "
                        + write(app.argument(2)).text() + ")");
            case SELECT -> Text.atom(map(app.argument(0)) + "[" + indices(app.argument(1)) + "]");
            case STORE ->
                Text.atom(map(app.argument(0)) + "[" + indices(app.argument(1)) + " := "
                        + write(app.argument(2)).text() + "]");
            default -> throw new Unspellable();
        };
    }

    /** A map of several indices may be wrapped in a datatype. */
    private String map(Expr map) {
        return write(
                        map instanceof Expr.App app
                                        && app.head() instanceof Head.Select cells
                                        && isGenerated(cells.datatype())
                                ? app.argument(0)
                                : map)
                .within(Level.ATOM);
    }

    private String indices(Expr key) {
        return list(
                key instanceof Expr.App app && app.head() instanceof Head.Construct(String tuple) && isGenerated(tuple)
                        ? app.arguments()
                        : List.of(key));
    }

    private Text quantifier(Expr.Quantifier quantifier) {
        String variables = quantifier.variables().stream()
                .map(variable -> write(variable).text() + ": " + type(variable.type()))
                .collect(joining(", "));
        String triggers = quantifier.triggers().stream()
                .map(terms -> "{ " + list(terms) + " } ")
                .collect(joining());
        return Text.atom("(" + (quantifier.universal() ? "forall " : "exists ") + variables + " :: " + triggers
                + write(quantifier.body()).text() + ")");
    }

    private static String type(Type type) {
        if (type == Basic.INT || type == Basic.BOOL || type == Basic.REAL) {
            return type == Basic.INT ? "int" : type == Basic.BOOL ? "bool" : "real";
        }
        return switch (type) {
            case Type.BitVec(int width) -> "bv" + width;
            case Type.MapOf(Type key, Type value) -> "[" + type(key) + "]" + type(value);
            case Type.Named(String name, List<Type> arguments) ->
                name(name)
                        + arguments.stream()
                                .map(argument -> " (" + type(argument) + ")")
                                .collect(joining());
            default -> throw new Unspellable();
        };
    }

    private static boolean isGenerated(String name) {
        return name.indexOf('@') >= 0;
    }

    private static String name(String name) {
        if (isGenerated(name)) {
            throw new Unspellable();
        }
        return name;
    }
}
