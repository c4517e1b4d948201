package strata.backends.machine.explorer.symbolic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Rational;

/** The functions of C's math library that the machine computes itself. */
public enum MathFunction {
    SQRT,
    POW,
    FLOOR,
    CEIL,
    EXP,
    EXPM1,
    LOG,
    LOG10,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    CBRT,
    FMOD,
    HYPOT,
    COPYSIGN,
    REMAINDER,
    SCALBN,
    NEXTAFTER,
    RINT,
    LOGB;

    private static final int HIGHEST_POWER = 1024;

    public static Optional<MathFunction> named(String name) {
        return Arrays.stream(values())
                .filter(each -> each.spelling().equals(name))
                .findFirst();
    }

    private String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int arity() {
        return this == POW
                        || this == ATAN2
                        || this == FMOD
                        || this == HYPOT
                        || this == COPYSIGN
                        || this == REMAINDER
                        || this == SCALBN
                        || this == NEXTAFTER
                ? 2
                : 1;
    }

    /** Applies it to reals, or to floats of one format. */
    public Term apply(List<Term> arguments) {
        Term first = arguments.getFirst();
        Term last = arguments.getLast();
        if (first.sort().isFloat()) {
            return first.isConstant() && last.isConstant()
                    ? Floats.of(first.sort(), compute(first.floating(), last.floating()))
                    : this == SQRT
                            ? Floats.apply(Form.FLOAT_SQRT, first)
                            : Terms.opaque(spelling(), first.sort(), arguments);
        }
        return exactly(first, last).orElseGet(() -> Terms.opaque(spelling(), Sort.REAL, arguments));
    }

    private Optional<Term> exactly(Term first, Term last) {
        Term one = Terms.toReal(Terms.ONE);
        Term zero = Terms.toReal(Terms.ZERO);
        return Optional.ofNullable(
                switch (this) {
                    case SQRT -> Terms.sqrt(first);
                    case HYPOT -> Terms.sqrt(Terms.add(Terms.multiply(first, first), Terms.multiply(last, last)));
                    case FLOOR -> Terms.toReal(Terms.floor(first));
                    case CEIL -> Terms.negate(FLOOR.apply(List.of(Terms.negate(first))));
                    case FMOD ->
                        Terms.subtract(
                                first, Terms.multiply(last, Terms.toReal(Terms.truncate(Terms.quotient(first, last)))));
                    case COPYSIGN -> {
                        Term size = Terms.ite(Conditions.atMost(first), Terms.negate(first), first);
                        yield Terms.ite(Conditions.less(last, zero), Terms.negate(size), size);
                    }
                    case POW -> last.isConstant() ? power(first, last.value()) : null;
                    case EXP, COS, COSH -> first.equals(zero) ? one : null;
                    case LOG, LOG10, ACOS -> first.equals(one) ? zero : null;
                    case EXPM1, LOG1P, SIN, TAN, ASIN, ATAN, SINH, TANH, CBRT -> first.equals(zero) ? zero : null;
                    case ATAN2, REMAINDER, SCALBN, NEXTAFTER, RINT, LOGB -> null;
                });
    }

    private static @Nullable Term power(Term base, Rational exponent) {
        if (exponent.denominator().compareTo(BigInteger.TWO) > 0
                || exponent.numerator().abs().compareTo(BigInteger.valueOf(HIGHEST_POWER)) > 0) {
            return null;
        }
        Term factor = exponent.denominator().equals(BigInteger.TWO) ? Terms.sqrt(base) : base;
        Term one = Terms.toReal(Terms.ONE);
        Term result = Collections.nCopies(exponent.numerator().abs().intValue(), factor).stream()
                .reduce(one, Terms::multiply);
        return exponent.signum() < 0 ? Terms.quotient(one, result) : result;
    }

    public double compute(double x, double y) {
        return switch (this) {
            case SQRT -> StrictMath.sqrt(x);
            // Java leaves these two undefined, and C does not.
            case POW -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : StrictMath.pow(x, y);
            case HYPOT -> hypot(x, y);
            case FLOOR -> StrictMath.floor(x);
            case CEIL -> StrictMath.ceil(x);
            case EXP -> StrictMath.exp(x);
            case EXPM1 -> StrictMath.expm1(x);
            case LOG -> StrictMath.log(x);
            case LOG10 -> StrictMath.log10(x);
            case LOG1P -> StrictMath.log1p(x);
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case ASIN -> StrictMath.asin(x);
            case ACOS -> StrictMath.acos(x);
            case ATAN -> StrictMath.atan(x);
            case ATAN2 -> StrictMath.atan2(x, y);
            case SINH -> StrictMath.sinh(x);
            case COSH -> StrictMath.cosh(x);
            case TANH -> StrictMath.tanh(x);
            case CBRT -> StrictMath.cbrt(x);
            case FMOD -> x % y;
            case REMAINDER -> StrictMath.IEEEremainder(x, y);
            case SCALBN -> StrictMath.scalb(x, (int) y);
            case NEXTAFTER -> StrictMath.nextAfter(x, y);
            case RINT -> StrictMath.rint(x);
            case LOGB ->
                x == 0
                        ? Double.NEGATIVE_INFINITY
                        : !Double.isFinite(x)
                                ? Math.abs(x)
                                : Math.abs(x) < Double.MIN_NORMAL
                                        ? Math.getExponent(x * 0x1p64) - 64
                                        : Math.getExponent(x);
            case COPYSIGN -> StrictMath.copySign(x, y);
        };
    }

    /** Rounded once, which Java's is not. */
    private static double hypot(double x, double y) {
        return Double.isFinite(x) && Double.isFinite(y)
                ? new BigDecimal(x)
                        .pow(2)
                        .add(new BigDecimal(y).pow(2))
                        .sqrt(MathContext.DECIMAL128)
                        .doubleValue()
                : StrictMath.hypot(x, y);
    }
}
