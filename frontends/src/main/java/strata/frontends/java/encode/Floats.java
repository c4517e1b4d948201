package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.frontends.java.tree.Primitive;

/** Conversions to and from floating point. */
public final class Floats {
    private Floats() {}

    /** Rounds any number to the nearest {@code float} or {@code double}. */
    public static Expr from(Expr number, Primitive target) {
        Type format = Typing.sort(target);
        if (number.type() instanceof Type.Floating) {
            return number.type().equals(format) ? number : Terms.typed(Op.FP_CONVERT, format, Literal.Rounding.RNE, number);
        }
        if (number instanceof Literal.Int(BigInteger value)) {
            return target == Primitive.FLOAT ? Literal.Floating.of(value.floatValue()) : Literal.Floating.of(value.doubleValue());
        }
        return Terms.typed(Op.FP_FROM_REAL, format, Literal.Rounding.RNE, Op.INT_TO_REAL.of(number));
    }

    /** Whether cutting off the fraction leaves a value of the type. */
    public static Expr fits(Expr number, Primitive target) {
        Expr whole = Terms.apply(Op.FP_ROUND, Literal.Rounding.RTZ, from(number, Primitive.DOUBLE));
        return Terms.and(
                Terms.apply(Op.FP_LE, from(Terms.of(target.min()), Primitive.DOUBLE), whole),
                Terms.apply(Op.FP_LT, whole, from(Terms.of(target.max().add(BigInteger.ONE)), Primitive.DOUBLE)));
    }

    /** To {@code int} or {@code long}: NaN gives zero, and what is too large gives the nearest bound. */
    public static Expr truncate(Globals globals, Expr number, Primitive target) {
        return globals.apply("truncate." + target.spelling(), List.of(from(number, Primitive.DOUBLE)), arguments -> {
            Expr x = arguments.getFirst();
            Expr bits = Terms.typed(Op.FP_TO_SIGNED, new Type.BitVec(target.bits()), Literal.Rounding.RTZ, x);
            Expr bound = Terms.choose(Terms.apply(Op.FP_LT, x, Literal.Floating.of(0.0)), Terms.of(target.min()), Terms.of(target.max()));
            return Terms.choose(
                    fits(x, target), Terms.apply(Op.BV_TO_INT, bits), Terms.choose(Terms.apply(Op.FP_IS_NAN, x), Terms.ZERO, bound));
        });
    }
}
