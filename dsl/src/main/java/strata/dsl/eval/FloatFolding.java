package strata.dsl.eval;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Floating-point operators on literals. Arithmetic is folded in the two formats and the rounding mode that the JVM has. */
final class FloatFolding {
    private FloatFolding() {}

    static @Nullable Literal fold(Op op, List<Literal> operands, Type result) {
        Literal.Rounding mode = operands.getFirst() instanceof Literal.Rounding given ? given : Literal.Rounding.RNE;
        List<Literal> rest =
                operands.getFirst() instanceof Literal.Rounding ? operands.subList(1, operands.size()) : operands;
        if (!rest.stream().allMatch(operand -> !(operand.type() instanceof Type.Floating format) || isNative(format))) {
            return null;
        }
        if (op == Op.FP_TO_SIGNED) {
            return mode == Literal.Rounding.RTZ
                    ? truncate(value(rest.getFirst()), ((Type.BitVec) result).width())
                    : null;
        }
        if (!(result instanceof Type.Floating format)) {
            return observe(op, value(rest.getFirst()), value(rest.getLast()));
        }
        if (!isNative(format) || mode != Literal.Rounding.RNE) {
            return null;
        }
        if (rest.getFirst() instanceof Literal.Real(Rational real)) {
            return real.denominator().bitCount() == 1
                    ? nearest(new BigDecimal(real.numerator()).divide(new BigDecimal(real.denominator())), format)
                    : null;
        }
        if (rest.getFirst() instanceof Literal.Bits bits) {
            return format.equals(Type.Floating.SINGLE)
                    ? Literal.Floating.of(bits.signed().floatValue())
                    : Literal.Floating.of(bits.signed().doubleValue());
        }
        // A double has more than twice a float's precision, so rounding its result again gives the float's own.
        Double exact = compute(op, value(rest.getFirst()), value(rest.getLast()));
        return exact == null
                ? null
                : format.equals(Type.Floating.SINGLE)
                        ? Literal.Floating.of(exact.floatValue())
                        : Literal.Floating.of(exact.doubleValue());
    }

    private static Literal nearest(BigDecimal exact, Type.Floating format) {
        return format.equals(Type.Floating.SINGLE)
                ? Literal.Floating.of(exact.floatValue())
                : Literal.Floating.of(exact.doubleValue());
    }

    private static boolean isNative(Type.Floating format) {
        return format.equals(Type.Floating.SINGLE) || format.equals(Type.Floating.DOUBLE);
    }

    private static double value(Literal literal) {
        Literal.Floating number = (Literal.Floating) literal;
        return number.type().equals(Type.Floating.SINGLE)
                ? Float.intBitsToFloat(number.bits().intValue())
                : Double.longBitsToDouble(number.bits().longValue());
    }

    private static @Nullable Double compute(Op op, double a, double b) {
        return switch (op) {
            case FP_ADD -> a + b;
            case FP_SUB -> a - b;
            case FP_MUL -> a * b;
            case FP_DIV -> a / b;
            case FP_NEG -> -a;
            case FP_ABS -> Math.abs(a);
            case FP_SQRT -> Math.sqrt(a);
            case FP_ROUND -> Math.rint(a);
            case FP_CONVERT -> a;
            default -> null;
        };
    }

    private static @Nullable Literal observe(Op op, double a, double b) {
        return switch (op) {
            case FP_LT -> Literal.of(a < b);
            case FP_LE -> Literal.of(a <= b);
            case FP_GT -> Literal.of(a > b);
            case FP_GE -> Literal.of(a >= b);
            case FP_EQ -> Literal.of(a == b);
            case FP_IS_NAN -> Literal.of(Double.isNaN(a));
            case FP_IS_INFINITE -> Literal.of(Double.isInfinite(a));
            case FP_TO_REAL -> Double.isFinite(a) ? new Literal.Real(Rational.of(new BigDecimal(a))) : null;
            default -> null;
        };
    }

    private static @Nullable Literal truncate(double value, int width) {
        BigInteger whole = Double.isFinite(value) ? new BigDecimal(value).toBigInteger() : null;
        return whole == null || whole.bitLength() >= width ? null : new Literal.Bits(whole, width);
    }
}
