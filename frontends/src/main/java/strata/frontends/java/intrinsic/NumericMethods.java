package strata.frontends.java.intrinsic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The constants and the numeric methods of the JDK that strata knows, each by its exact meaning. */
final class NumericMethods {
    private static final Map<String, Primitive> BOXES = Map.of(
            "Byte",
            Primitive.BYTE,
            "Short",
            Primitive.SHORT,
            "Character",
            Primitive.CHAR,
            "Integer",
            Primitive.INT,
            "Long",
            Primitive.LONG,
            "Float",
            Primitive.FLOAT,
            "Double",
            Primitive.DOUBLE);

    private final Evaluator in;
    private final Range place;

    NumericMethods(Evaluator in, Range place) {
        this.in = in;
        this.place = place;
    }

    Optional<Value> call(JavaType.Named holder, String name, List<Value> arguments) {
        Primitive type = Primitive.INT;
        for (Value argument : arguments) {
            if (!(argument.type() instanceof Primitive own) || !own.isNumeric()) {
                return Optional.empty();
            }
            type = type.promotedWith(own);
        }
        String signature = name + "/" + arguments.size();
        if (holder.spelling().equals("Math") || holder.spelling().equals("StrictMath")) {
            // The remainder of a `long` by an `int` is an `int`.
            Primitive result = signature.equals("floorMod/2")
                    ? Primitive.INT.promotedWith((Primitive) arguments.getLast().type())
                    : type;
            Value exact = type.isIntegral() ? onIntegers(signature, terms(arguments, type), result) : null;
            return Optional.ofNullable(
                    exact != null ? exact : onFloats(signature, arguments, type.promotedWith(Primitive.FLOAT)));
        }
        Primitive box = BOXES.get(holder.spelling());
        if (box == null || !arguments.stream().allMatch(argument -> in.program.classes.widens(argument.type(), box))) {
            return Optional.empty();
        }
        return Optional.ofNullable(ofBox(signature, terms(arguments, box), box));
    }

    private List<Expr> terms(List<Value> arguments, Primitive type) {
        return Lists.map(
                arguments, argument -> in.conversions.widen(argument, type).term());
    }

    private @Nullable Value ofBox(String signature, List<Expr> x, Primitive type) {
        if (type.isFloating()) {
            return switch (signature) {
                case "isNaN/1" -> Value.truth(Terms.apply(Op.FP_IS_NAN, x.getFirst()));
                case "isInfinite/1" -> Value.truth(Terms.apply(Op.FP_IS_INFINITE, x.getFirst()));
                case "isFinite/1" ->
                    Value.truth(define(
                            "isFinite." + type.spelling(),
                            x,
                            v -> Exprs.not(Terms.or(
                                    Terms.apply(Op.FP_IS_NAN, v.getFirst()),
                                    Terms.apply(Op.FP_IS_INFINITE, v.getFirst())))));
                case "max/2", "min/2" -> onFloats(signature, Lists.map(x, term -> new Value(type, term)), type);
                default -> null;
            };
        }
        if (type != Primitive.INT && type != Primitive.LONG) {
            return signature.equals("compare/2")
                    ? new Value(Primitive.INT, Terms.minus(x.getFirst(), x.getLast()))
                    : null;
        }
        return switch (signature) {
            case "max/2", "min/2" -> onIntegers(signature, x, type);
            case "sum/2" -> in.operators.bounded(Terms.plus(x.getFirst(), x.getLast()), type, place);
            case "compare/2" -> sign(Terms.minus(x.getFirst(), x.getLast()));
            case "signum/1" -> sign(x.getFirst());
            default -> null;
        };
    }

    private Value sign(Expr value) {
        return new Value(
                Primitive.INT,
                define(
                        "signum",
                        List.of(value),
                        x -> Terms.choose(
                                Terms.less(x.getFirst(), Terms.ZERO),
                                Literal.of(-1),
                                Terms.choose(Terms.equal(x.getFirst(), Terms.ZERO), Terms.ZERO, Terms.ONE))));
    }

    private @Nullable Value onIntegers(String signature, List<Expr> x, Primitive type) {
        return switch (signature) {
            case "abs/1" -> wrapped(magnitude(x), type);
            case "absExact/1" -> exact(magnitude(x), type);
            case "max/2" ->
                new Value(
                        type,
                        define(
                                "max",
                                x,
                                v -> Terms.choose(Terms.less(v.getFirst(), v.getLast()), v.getLast(), v.getFirst())));
            case "min/2" ->
                new Value(
                        type,
                        define(
                                "min",
                                x,
                                v -> Terms.choose(Terms.less(v.getFirst(), v.getLast()), v.getFirst(), v.getLast())));
            case "addExact/2" -> exact(Terms.plus(x.getFirst(), x.getLast()), type);
            case "subtractExact/2" -> exact(Terms.minus(x.getFirst(), x.getLast()), type);
            case "multiplyExact/2" -> exact(Terms.apply(Op.INT_MUL, x.getFirst(), x.getLast()), type);
            case "incrementExact/1" -> exact(Terms.plus(x.getFirst(), Terms.ONE), type);
            case "decrementExact/1" -> exact(Terms.minus(x.getFirst(), Terms.ONE), type);
            case "negateExact/1" -> exact(Terms.apply(Op.INT_NEG, x.getFirst()), type);
            case "toIntExact/1" -> exact(x.getFirst(), Primitive.INT);
            case "floorDiv/2" -> wrapped(define("floorDiv", dividing(x), NumericMethods::floorDiv), type);
            case "floorMod/2" -> new Value(type, define("floorMod", dividing(x), NumericMethods::floorMod));
            default -> null;
        };
    }

    private Expr magnitude(List<Expr> x) {
        return define(
                "abs",
                x,
                v -> Terms.choose(
                        Terms.less(v.getFirst(), Terms.ZERO), Terms.apply(Op.INT_NEG, v.getFirst()), v.getFirst()));
    }

    private List<Expr> dividing(List<Expr> x) {
        return List.of(x.getFirst(), in.operators.divisor(x.getLast(), place));
    }

    /** Core's division rounds down when the divisor is positive. */
    private static Expr floorDiv(List<Expr> x) {
        return Terms.choose(
                Terms.less(Terms.ZERO, x.getLast()),
                Terms.apply(Op.INT_DIV, x.getFirst(), x.getLast()),
                onNegated(Op.INT_DIV, x));
    }

    private static Expr floorMod(List<Expr> x) {
        return Terms.choose(
                Terms.less(Terms.ZERO, x.getLast()),
                Terms.apply(Op.INT_MOD, x.getFirst(), x.getLast()),
                Terms.apply(Op.INT_NEG, onNegated(Op.INT_MOD, x)));
    }

    private static Expr onNegated(Op op, List<Expr> x) {
        return Terms.apply(op, Terms.apply(Op.INT_NEG, x.getFirst()), Terms.apply(Op.INT_NEG, x.getLast()));
    }

    private Value wrapped(Expr value, Primitive type) {
        return new Value(type, in.program.integers.wrap(value, type));
    }

    /** These methods throw where an operator would wrap. */
    private Value exact(Expr value, Primitive type) {
        in.require(in.operators.overflow(Integers.fits(value, type), type, place), JvmException.ARITHMETIC);
        return new Value(type, value);
    }

    private @Nullable Value onFloats(String signature, List<Value> arguments, Primitive type) {
        List<Expr> x = terms(arguments, type);
        List<Expr> wide = terms(arguments, Primitive.DOUBLE);
        return switch (signature) {
            case "abs/1" -> new Value(type, Terms.apply(Op.FP_ABS, x.getFirst()));
            case "max/2" ->
                new Value(type, define("max." + type.spelling(), x, v -> extreme(v, Op.FP_GT, Typing.zero(type))));
            case "min/2" ->
                new Value(
                        type,
                        define(
                                "min." + type.spelling(),
                                x,
                                v -> extreme(v, Op.FP_LT, Terms.apply(Op.FP_NEG, Typing.zero(type)))));
            case "sqrt/1" ->
                new Value(Primitive.DOUBLE, Terms.apply(Op.FP_SQRT, Literal.Rounding.RNE, wide.getFirst()));
            case "floor/1" -> rounded(Literal.Rounding.RTN, wide);
            case "ceil/1" -> rounded(Literal.Rounding.RTP, wide);
            case "rint/1" -> rounded(Literal.Rounding.RNE, wide);
            default -> null;
        };
    }

    private static Value rounded(Literal.Rounding mode, List<Expr> x) {
        return new Value(Primitive.DOUBLE, Terms.apply(Op.FP_ROUND, mode, x.getFirst()));
    }

    /** NaN wins over everything, and one of the two zeros wins over the other. */
    private static Expr extreme(List<Expr> x, Op beats, Expr winningZero) {
        Expr a = x.getFirst();
        Expr b = x.getLast();
        Expr tie = Terms.and(Terms.apply(Op.FP_EQ, a, b), Terms.equal(a, winningZero));
        return Terms.choose(Terms.any(List.of(Terms.apply(Op.FP_IS_NAN, a), Terms.apply(beats, a, b), tie)), a, b);
    }

    private Expr define(String name, List<Expr> arguments, Function<List<Expr>, Expr> definition) {
        return in.program.globals.apply(name, arguments, definition);
    }
}
