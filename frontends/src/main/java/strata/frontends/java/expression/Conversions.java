package strata.frontends.java.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Floats;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** Converts values between types. */
public final class Conversions {
    private final Evaluator in;

    public Conversions(Evaluator in) {
        this.in = in;
    }

    /** The conversion of an assignment, an argument or a result. */
    public Value assign(Value value, JavaType type, Range place) {
        if (in.program.classes.widens(value.type(), type)) {
            return widen(value, type);
        }
        if (value.type() instanceof JavaType.Parameter && !in.isSpecification() && isClass(type)) {
            return implicitCast(value, type, place);
        }
        boolean isSmallConstant = value.type() instanceof Primitive source
                && source.widensTo(Primitive.INT)
                && type instanceof Primitive target
                && value.isConstantIn(target);
        if (isSmallConstant) {
            return new Value(type, value.term());
        }
        if (in.program.classes.mayConvert(value.type(), type)) {
            throw unsupported(value, type, place);
        }
        throw mismatch(value.type(), "`" + type.spelling() + "`", place);
    }

    private static boolean isClass(JavaType type) {
        return type.erasure() instanceof JavaType.Named;
    }

    /** A value of a type variable, with the type that stands for the variable at this place. */
    Value withTypeArgument(Value value, Range place) {
        return in.program
                .classes
                .typeAt(place)
                .filter(type -> value.type() instanceof JavaType.Parameter && isClass(type))
                .filter(type -> !in.program.classes.widens(value.type(), type))
                .map(type -> implicitCast(value, type, place))
                .orElse(value);
    }

    /** The cast that the compiler adds where it has erased a type. It can fail only after an unchecked operation. */
    private Value implicitCast(Value value, JavaType type, Range place) {
        if (in.program.classes.compilation().mayPolluteHeap()) {
            return cast(value, type, CheckKind.CAST, place);
        }
        Value narrowed = new Value(type, value.term());
        in.program.trustGenerics(place);
        in.know(in.typeFact(narrowed), place);
        return narrowed;
    }

    public Value widen(Value value, JavaType type) {
        return new Value(
                type,
                type instanceof Primitive target && target.isFloating()
                        ? in.program.floats.from(value, target, in.isSpecification())
                        : value.term());
    }

    /** A cast, in which a loss of value fails a check of this kind. */
    public Value cast(Value value, JavaType type, CheckKind kind, Range place) {
        if (in.program.classes.widens(value.type(), type)) {
            // In a specification, a value may lie outside its own type.
            return in.isSpecification() && type instanceof Primitive target && target.isBounded()
                    ? new Value(type, in.program.integers.wrap(value.term(), target))
                    : widen(value, type);
        }
        if (value.type() instanceof Primitive source
                && source.isNumeric()
                && type instanceof Primitive target
                && target.isNumeric()) {
            return new Value(
                    type,
                    target.isFloating()
                            ? in.program.floats.from(value, target, in.isSpecification())
                            : narrow(value, source, target, kind, place));
        }
        if (!value.type().isReference() || !type.isReference()) {
            return assign(value, type, place);
        }
        in.require(
                new Condition(
                        CheckKind.CAST,
                        Terms.or(Refs.isNull(value.term()), isInstance(value, type, place)),
                        place,
                        "the object is an instance of `" + type.spelling() + "`"),
                JvmException.CLASS_CAST);
        return new Value(type, value.term());
    }

    private Expr narrow(Value value, Primitive source, Primitive target, CheckKind kind, Range place) {
        boolean isChecked = in.context().arithmetic() == Overflow.CHECKED && in.program.checks(kind);
        String summary = "the value of " + in.program.quote(place) + " fits `" + target.spelling() + "`";
        if (!source.isFloating()) {
            if (isChecked) {
                in.require(new Condition(kind, Integers.fits(value.term(), target), place, summary));
            }
            return isChecked && !(value.term() instanceof Literal)
                    ? value.term()
                    : in.program.integers.wrap(value.term(), target);
        }
        if (!target.isBounded()) {
            throw unsupported(value, target, place);
        }
        if (isChecked) {
            in.require(new Condition(kind, Floats.fits(value.term(), target), place, summary));
        }
        Primitive first = target.promotedWith(Primitive.INT);
        Expr whole = in.program.floats.truncate(value.term(), first);
        return first == target ? whole : in.program.integers.wrap(whole, target);
    }

    public Expr isInstance(Value value, JavaType type, Range place) {
        if (!value.type().isReference() || !type.isReference()) {
            throw mismatch(value.type().isReference() ? type : value.type(), "a reference", place);
        }
        if (in.program.classes.widens(value.type(), type)) {
            return Refs.nonNull(value.term());
        }
        // A class from outside the program may implement any interface.
        return in.program
                .classes
                .find(type)
                .filter(target -> !target.is(Declaration.Form.INTERFACE))
                .map(target -> in.program.typing.isInstance(value.term(), target))
                .orElseThrow(
                        () -> Refusal.unsupported(place, "a test or a cast for the type `" + type.spelling() + "`"));
    }

    /** The type of a choice between these values. */
    public JavaType common(List<Value> values, Range place) {
        List<JavaType> candidates = new ArrayList<>(Lists.map(values, Value::type));
        if (candidates.stream().allMatch(type -> type instanceof Primitive primitive && primitive.isNumeric())) {
            return Stream.of(Primitive.values())
                    .filter(type -> candidates.contains(type) || type == Primitive.INT)
                    .filter(type -> values.stream()
                            .allMatch(value -> in.program.classes.widens(value.type(), type)
                                    || (value.type() == Primitive.INT && value.isConstantIn(type))))
                    .findFirst()
                    .orElseThrow();
        }
        in.program
                .classes
                .find(candidates.getFirst())
                .ifPresent(first -> first.ancestors().forEach(each -> candidates.add(each.type())));
        candidates.add(JavaType.Named.OBJECT);
        return candidates.stream()
                .filter(type -> type != Primitive.VOID
                        && values.stream().allMatch(value -> in.program.classes.widens(value.type(), type)))
                .findFirst()
                .orElseThrow(() -> Refusal.unsupported(place, "a choice between values that need boxing"));
    }

    public Primitive number(Value value, Range place) {
        if (value.type() instanceof Primitive primitive && primitive.isNumeric()) {
            return primitive;
        }
        throw mismatch(value.type(), "a number", place);
    }

    public Primitive integer(Value value, Range place) {
        Primitive type = number(value, place);
        if (!type.isIntegral()) {
            throw mismatch(type, "an integer", place);
        }
        return type;
    }

    /** A type from outside the program may well be a box, or the argument of a generic class. */
    Refusal mismatch(JavaType found, String expected, Range place) {
        return in.program.classes.mayConvert(found, Primitive.INT)
                ? Refusal.unsupported(place, "the use of `" + found.spelling() + "` as " + expected)
                : Refusal.of(Code.MISMATCH, place, "expected " + expected + ", found `" + found.spelling() + "`");
    }

    private static Refusal unsupported(Value value, JavaType type, Range place) {
        return Refusal.unsupported(
                place, "the conversion from `" + value.type().spelling() + "` to `" + type.spelling() + "`");
    }
}
