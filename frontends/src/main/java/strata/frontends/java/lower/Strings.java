package strata.frontends.java.lower;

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
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The little that is known of strings: their lengths, and that they never change. */
final class Strings {
    private Strings() {}

    static Value concatenate(Evaluator in, Value left, Value right, Range place) {
        if (!(in instanceof Emitter code)) {
            throw Refusal.unsupported(place, "joining strings in a specification");
        }
        requirePrintable(left, place);
        requirePrintable(right, place);
        Expr id = code.arbitrary(Basic.INT, place);
        Value joined = new Value(JavaType.Named.STRING, Refs.of(id, code.arbitrary(Basic.INT, place), Refs.STRING_TAG));
        code.know(code.typeFact(joined), place);
        code.note(Effects.Simple.ALLOCATES);
        code.approximate(place, "the joined string may be any string");
        return joined;
    }

    /** Turning any other object into text runs its {@code toString}. */
    static void requirePrintable(Value value, Range place) {
        if (value.type().isReference() && !value.type().equals(JavaType.Named.STRING)) {
            throw Refusal.unsupported(place, "turning `" + value.type().spelling() + "` into a string");
        }
    }

    /** The methods of a string that is not null. */
    static Optional<Value> call(Evaluator in, Expr string, Expression.Call call, List<Value> arguments) {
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
                        "the index in " + in.world.quote(place) + " lies in the string"),
                JvmException.STRING_INDEX);
        Value character =
                new Value(Primitive.CHAR, in.world.globals.applyUnknown("charAt", List.of(string, index), Basic.INT));
        in.know(in.typeFact(character), place);
        in.approximate(place, "the characters of string literals are not modelled");
        return character;
    }

    /** Equal strings have one length and one unknown number that stands for their text. */
    private static @Nullable Value equal(Evaluator in, Expr string, Value other, Range place) {
        if (!in.world.classes.widens(other.type(), JavaType.Named.STRING)) {
            return null;
        }
        UnaryOperator<Expr> text = each -> in.world.globals.applyUnknown("text", List.of(each), Basic.INT);
        in.approximate(place, "the characters of the compared strings are not modelled");
        return Value.truth(Exprs.all(List.of(
                Refs.nonNull(other.term()),
                Terms.equal(Refs.length(string), Refs.length(other.term())),
                Terms.equal(text.apply(string), text.apply(other.term())))));
    }
}
