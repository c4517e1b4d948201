package strata.frontends.java.intrinsic;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The little that is known of strings: their lengths, and that they never change. */
public final class StringMethods {
    private StringMethods() {}

    /** Turning any other object into text runs its {@code toString}. */
    public static void requirePrintable(Value value, Range place) {
        if (value.type().isReference() && !value.type().equals(JavaType.Named.STRING)) {
            throw Refusal.unsupported(place, "turning `" + value.type().spelling() + "` into a string");
        }
    }

    /** The methods of a string that is not null. */
    public static Optional<Value> call(Evaluator in, Expr string, Expression.Call call, List<Value> arguments) {
        Expr length = Refs.length(string);
        return Optional.ofNullable(
                switch (call.name() + "/" + arguments.size()) {
                    case "length/0" -> new Value(Primitive.INT, length);
                    case "equals/1" -> equal(in, string, arguments.getFirst(), call.place());
                    case "isEmpty/0" -> Value.truth(Terms.equal(length, Terms.ZERO));
                    case "charAt/1" ->
                        charAt(
                                in,
                                string,
                                in.conversions
                                        .assign(arguments.getFirst(), Primitive.INT, call.place())
                                        .term(),
                                call.place());
                    default -> null;
                });
    }

    private static Value charAt(Evaluator in, Expr string, Expr index, Range place) {
        in.require(
                new Condition(
                        CheckKind.BOUNDS,
                        Refs.isIndex(string, index),
                        place,
                        "the index in " + in.program.quote(place) + " lies in the string"),
                JvmException.STRING_INDEX);
        Value character =
                new Value(Primitive.CHAR, in.program.globals.applyUnknown("charAt", List.of(string, index), Basic.INT));
        in.know(in.typeFact(character), place);
        in.approximate(place, "the characters of string literals are not modelled");
        return character;
    }

    /** Equal strings have one length and one unknown number that stands for their text. */
    private static @Nullable Value equal(Evaluator in, Expr string, Value other, Range place) {
        if (!in.program.classes.widens(other.type(), JavaType.Named.STRING)) {
            return null;
        }
        UnaryOperator<Expr> text = each -> in.program.globals.applyUnknown("text", List.of(each), Basic.INT);
        in.approximate(place, "the characters of the compared strings are not modelled");
        return Value.truth(Exprs.all(List.of(
                Refs.nonNull(other.term()),
                Terms.equal(Refs.length(string), Refs.length(other.term())),
                Terms.equal(text.apply(string), text.apply(other.term())))));
    }
}
