package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.frontends.java.tree.Primitive;

/** Conversions to and from floating point. */
public final class Floats {
    private static final Literal.Rounding NEAREST = Literal.Rounding.RNE;

    private final Globals globals;

    public Floats(Globals globals) {
        this.globals = globals;
    }

    /**
     * Rounds a number to the nearest {@code float} or {@code double}.
     *
     * @param mayExceed whether an integer may lie outside its type, as in a specification
     */
    public Expr from(Value number, Primitive target, boolean mayExceed) {
        Type format = Typing.sort(target);
        Primitive source = ((Primitive) number.type()).promotedWith(Primitive.INT);
        if (source.isFloating()) {
            return convert(number.term(), format);
        }
        if (number.term() instanceof Literal.Int(BigInteger value)) {
            return target == Primitive.FLOAT
                    ? Literal.Floating.of(value.floatValue())
                    : Literal.Floating.of(value.doubleValue());
        }
        // Solvers decide far more about a conversion from bits than about one from a real.
        UnaryOperator<Expr> fromBits = x -> Terms.typed(
                Op.FP_FROM_SIGNED, format, NEAREST, Terms.typed(Op.BV_FROM_INT, new Type.BitVec(source.bits()), x));
        UnaryOperator<Expr> fromReal = x -> Terms.typed(Op.FP_FROM_REAL, format, NEAREST, Op.INT_TO_REAL.of(x));
        if (!source.isBounded()) {
            return fromReal.apply(number.term());
        }
        return !mayExceed || number.term() instanceof Expr.Var
                ? fromBits.apply(number.term())
                : globals.apply(
                        source.spelling() + ".to." + target.spelling(),
                        List.of(number.term()),
                        x -> Terms.choose(
                                Integers.fits(x.getFirst(), source),
                                fromBits.apply(x.getFirst()),
                                fromReal.apply(x.getFirst())));
    }

    private static Expr convert(Expr number, Type format) {
        return number.type().equals(format) ? number : Terms.typed(Op.FP_CONVERT, format, NEAREST, number);
    }

    /** Whether cutting off the fraction leaves a value of the type. */
    public static Expr fits(Expr number, Primitive target) {
        Expr x = convert(number, Type.Floating.DOUBLE);
        // Just below the least `long`, no `double` has a fraction.
        Expr isHighEnough = target == Primitive.LONG
                ? Terms.apply(Op.FP_LE, bound(target.min()), x)
                : Terms.apply(Op.FP_LT, bound(target.min().subtract(BigInteger.ONE)), x);
        return Terms.and(
                isHighEnough, Terms.apply(Op.FP_LT, x, bound(target.max().add(BigInteger.ONE))));
    }

    private static Expr bound(BigInteger value) {
        return Literal.Floating.of(value.doubleValue());
    }

    /** To {@code int} or {@code long}: NaN gives zero, and what is too large gives the nearest bound. */
    public Expr truncate(Expr number, Primitive target) {
        return globals.apply(
                "truncate." + target.spelling(), List.of(convert(number, Type.Floating.DOUBLE)), arguments -> {
                    Expr x = arguments.getFirst();
                    Expr bits = Terms.typed(Op.FP_TO_SIGNED, new Type.BitVec(target.bits()), Literal.Rounding.RTZ, x);
                    Expr nearest = Terms.choose(
                            Terms.apply(Op.FP_LT, x, bound(BigInteger.ZERO)),
                            Terms.of(target.min()),
                            Terms.of(target.max()));
                    Expr outside = Terms.choose(Terms.apply(Op.FP_IS_NAN, x), Terms.ZERO, nearest);
                    return fits(x, target).equals(Literal.FALSE)
                            ? outside
                            : Terms.choose(fits(x, target), Terms.apply(Op.BV_TO_INT, bits), outside);
                });
    }

    /** Java's {@code %}, which cuts off the quotient and never rounds. */
    public Expr remainder(Expr dividend, Expr divisor, Primitive type) {
        Type format = dividend.type();
        return globals.apply("remainder." + type.spelling(), List.of(dividend, divisor), arguments -> {
            Expr a = arguments.getFirst();
            Expr b = arguments.getLast();
            Expr zero = Typing.zero(type);
            Expr isUndefined = Terms.any(List.of(
                    Terms.apply(Op.FP_IS_NAN, a),
                    Terms.apply(Op.FP_IS_NAN, b),
                    Terms.apply(Op.FP_IS_INFINITE, a),
                    Terms.apply(Op.FP_EQ, b, zero)));
            Expr x = Terms.apply(Op.FP_TO_REAL, Terms.apply(Op.FP_ABS, a));
            Expr y = Terms.apply(Op.FP_TO_REAL, Terms.apply(Op.FP_ABS, b));
            Expr times = Terms.apply(Op.INT_TO_REAL, Terms.apply(Op.REAL_FLOOR, Terms.apply(Op.REAL_DIV, x, y)));
            Expr rest = Terms.typed(
                    Op.FP_FROM_REAL, format, NEAREST, Terms.apply(Op.REAL_SUB, x, Terms.apply(Op.REAL_MUL, times, y)));
            return Terms.choose(
                    isUndefined,
                    type == Primitive.FLOAT ? Literal.Floating.of(Float.NaN) : Literal.Floating.of(Double.NaN),
                    Terms.choose(
                            Terms.apply(Op.FP_LT, Terms.apply(Op.FP_ABS, a), Terms.apply(Op.FP_ABS, b)),
                            a,
                            Terms.choose(Terms.apply(Op.FP_LT, a, zero), Terms.apply(Op.FP_NEG, rest), rest)));
        });
    }
}
