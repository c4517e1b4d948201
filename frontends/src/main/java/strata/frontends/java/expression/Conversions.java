package strata.frontends.java.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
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
import strata.frontends.java.model.Classes;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Overflow;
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
        Classes classes = in.program.classes;
        if (classes.widens(value.type(), type)) {
            // An array of a type variable stands for an array of whatever its caller passes.
            if (!in.isSpecification() && type.equals(type.erasure())) {
                in.program.typing.tags().noteConversion(value.type(), type);
            }
            return widen(value, type);
        }
        if (value.type() instanceof Primitive source && source != Primitive.VOID && type.isReference()) {
            Primitive held = Primitive.boxedIn(type)
                    .filter(value::isConstantIn)
                    .filter(each -> each.widensTo(Primitive.INT))
                    .orElse(source);
            if (classes.widens(held.box(), type) || classes.isMissing(type)) {
                return new Value(type, in.box(held, value.term(), place));
            }
        }
        if (value.type().isReference() && type instanceof Primitive) {
            if (classes.isMissing(value.type())) {
                return in.unknown(type, "a value from a missing class", place);
            }
            Value plain = unboxed(value, place);
            if (classes.widens(plain.type(), type)) {
                return widen(plain, type);
            }
        }
        if (value.type().isReference() && type.isReference()) {
            if (!value.type().equals(value.type().erasure())
                    && (!in.isSpecification() || classes.converts(value.type(), type))) {
                return implicitCast(value, type, place);
            }
            // The compiler knows more of types than their erasures: it has bounds, wildcards and intersections.
            boolean isAllowed = classes.compilation().errors().isEmpty()
                    || classes.isMissing(value.type())
                    || classes.isMissing(type)
                    || value.type().equals(JavaType.Named.OBJECT);
            if (!in.isSpecification() && isAllowed) {
                return narrowed(value, type, place);
            }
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

    /** A value of a type variable, with the type that stands for the variable at this place. */
    public Value withTypeArgument(Value value, Range place) {
        if (!(value.type() instanceof JavaType.Parameter variable)) {
            return value;
        }
        JavaType actual = variable.argument() != null
                ? variable.argument()
                : in.program.classes.typeAt(place).filter(JavaType::isReference).orElse(variable);
        return in.program.classes.widens(variable, actual) ? value : implicitCast(value, actual, place);
    }

    /** The cast that the compiler adds where it has erased a type. It can fail only after an unchecked operation. */
    private Value implicitCast(Value value, JavaType type, Range place) {
        if (in.program.classes.compilation().mayPolluteHeap() && !in.isSpecification()) {
            return cast(value, type, CheckKind.CAST, place);
        }
        in.program.trustGenerics(place);
        return narrowed(value, type, place);
    }

    /** An argument for an override that narrows a type variable. */
    public Value bridged(Value value, JavaType type, Range place) {
        return in.program.classes.widens(value.type(), type) ? value : implicitCast(value, type, place);
    }

    /** The value as one of a type that it is known to have. A specification may read it where that is not so, and learns nothing. */
    Value narrowed(Value value, JavaType type, Range place) {
        Value narrowed = new Value(type, value.term());
        if (!in.isSpecification()) {
            in.know(in.typeFact(narrowed), place);
        }
        return narrowed;
    }

    /** The primitive value in a box. Any other value stays as it is. */
    public Value unboxed(Value value, Range place) {
        boolean isBox = value.type() instanceof JavaType.Parameter variable
                && variable.argument() != null
                && Primitive.boxedIn(variable.argument()).isPresent();
        Value box = isBox ? withTypeArgument(value, place) : value;
        return Primitive.boxedIn(box.type())
                .map(held -> {
                    in.requireNonNull(box.term(), place);
                    return content(held, box.term());
                })
                .orElse(value);
    }

    /** What a box that is not null holds. */
    public Value content(Primitive held, Expr box) {
        if (held.isFloating()) {
            return new Value(held, Op.SELECT.of(in.read(in.program.globals.boxed(held)), box));
        }
        return new Value(held, held == Primitive.BOOLEAN ? Terms.equal(Refs.length(box), Terms.ONE) : Refs.length(box));
    }

    /** The type of a value once its type variable is replaced, without a cast. */
    public static JavaType actual(Value value) {
        return value.type() instanceof JavaType.Parameter variable && variable.argument() != null
                ? variable.argument()
                : value.type().erasure();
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
                    : assign(value, type, place);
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
        if (value.type().isReference()
                && type instanceof Primitive target
                && Primitive.boxedIn(actual(value)).isEmpty()
                && !in.program.classes.isMissing(value.type())) {
            return unboxed(cast(value, target.box(), kind, place), place);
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
        return in.program.classes.find(type).isPresent() ? new Value(type, value.term()) : narrowed(value, type, place);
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
        return in.program.typing.tags().test(value.term(), type);
    }

    /** The type of a choice between these values. */
    public JavaType common(List<Value> values, Range place) {
        List<JavaType> written = Lists.map(values, Value::type);
        if (written.stream().distinct().count() == 1 && written.getFirst() != Primitive.VOID) {
            return written.getFirst();
        }
        // Boxes of different kinds, or a box and a primitive value, meet as primitive values.
        List<JavaType> plain = Lists.map(
                values,
                value -> Primitive.boxedIn(actual(value))
                        .map(JavaType.class::cast)
                        .orElse(value.type()));
        boolean areOneBox = written.stream().allMatch(JavaType::isReference)
                && plain.stream().distinct().count() == 1;
        if (!areOneBox && plain.stream().allMatch(Primitive.BOOLEAN::equals)) {
            return Primitive.BOOLEAN;
        }
        List<JavaType> candidates = new ArrayList<>(areOneBox ? Lists.map(values, Conversions::actual) : plain);
        if (candidates.stream().allMatch(type -> type instanceof Primitive primitive && primitive.isNumeric())) {
            return Stream.of(Primitive.values())
                    .filter(type -> candidates.contains(type) || type == Primitive.INT)
                    .filter(type -> values.stream()
                            .allMatch(value -> in.program.classes.converts(value.type(), type)
                                    || (value.type() == Primitive.INT && value.isConstantIn(type))))
                    .findFirst()
                    .orElseThrow();
        }
        candidates.clear();
        values.forEach(value -> candidates.add(value.type() instanceof Primitive held ? held.box() : value.type()));
        values.forEach(value -> candidates.add(actual(value)));
        in.program
                .classes
                .find(candidates.getFirst())
                .ifPresent(first -> first.ancestors().forEach(each -> candidates.add(each.type())));
        candidates.add(JavaType.Named.OBJECT);
        return candidates.stream()
                .filter(type -> !(type instanceof Primitive)
                        && values.stream().allMatch(value -> in.program.classes.converts(value.type(), type)))
                .findFirst()
                .orElseThrow(() -> mismatch(Primitive.VOID, "a value", place));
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
