package strata.dsl.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;

/** Prints types. */
public final class TypePrinter {
    private TypePrinter() {}

    public static String print(Type type) {
        return switch (type) {
            case Basic basic -> basic.spelling();
            case Type.BitVec(int width) -> "bv W" + width;
            case Type.Floating(int exponent, int significand) -> "float E" + exponent + " S" + significand;
            case Type.Variable(String name) -> Tokens.name(name);
            case Type.MapOf map -> applied("Map", type);
            case Type.SequenceOf sequence -> applied("Sequence", type);
            case Type.Named named -> applied(Tokens.name(named.name()), type);
            case Type.Arrow(Type parameter, Type result) ->
                (parameter instanceof Type.Arrow ? atom(parameter) : print(parameter)) + " -> " + print(result);
        };
    }

    private static String applied(String constructor, Type type) {
        return constructor
                + type.children().stream().map(argument -> " " + atom(argument)).collect(joining());
    }

    private static String atom(Type type) {
        return type.children().isEmpty() && !(type instanceof Type.BitVec || type instanceof Type.Floating)
                ? print(type)
                : "(" + print(type) + ")";
    }

    static String binding(Expr.Var variable) {
        return Tokens.name(variable.name()) + " : " + print(variable.type());
    }

    static String bindings(List<Expr.Var> variables) {
        return variables.stream().map(TypePrinter::binding).collect(joining(", "));
    }

    static String arguments(List<Type> types) {
        return types.stream().map(TypePrinter::print).collect(joining(", ", "::<", ">"));
    }

    /** The {@code <a, b>} of a function or procedure. */
    static String parameters(List<String> names) {
        return names.isEmpty() ? "" : names.stream().map(Tokens::name).collect(joining(", ", "<", ">"));
    }

    /** The {@code (a : Type, b : Type)} of a type. */
    static String kinds(List<String> names) {
        return names.isEmpty()
                ? ""
                : names.stream().map(name -> Tokens.name(name) + " : Type").collect(joining(", ", " (", ")"));
    }
}
