package strata.backends.machine.explorer.symbolic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import strata.dsl.ir.Rational;

/** Builds IEEE 754 terms, which round to nearest. A constant of either format holds a double. */
public final class Floats {
    private Floats() {}

    public static Term of(Sort sort, double value) {
        return Terms.constant(
                sort,
                Rational.of(BigInteger.valueOf(Double.doubleToLongBits(sort == Sort.SINGLE ? (float) value : value))));
    }

    /** Applies an operator on floats of one format. */
    public static Term apply(Form form, Term... operands) {
        Sort sort = operands[0].sort();
        if (!operands[0].isConstant() || !operands[operands.length - 1].isConstant()) {
            return Term.of(
                    form,
                    form == Form.FLOAT_LESS || form == Form.FLOAT_AT_MOST || form == Form.FLOAT_EQUAL
                            ? Sort.BOOL
                            : sort,
                    operands);
        }
        double left = operands[0].floating();
        double right = operands[operands.length - 1].floating();
        return switch (form) {
            case FLOAT_ADD -> of(sort, left + right);
            case FLOAT_SUBTRACT -> of(sort, left - right);
            case FLOAT_MULTIPLY -> of(sort, left * right);
            case FLOAT_DIVIDE -> of(sort, left / right);
            case FLOAT_NEGATE -> of(sort, -left);
            case FLOAT_SQRT -> of(sort, Math.sqrt(left));
            case FLOAT_LESS -> Conditions.of(left < right);
            case FLOAT_AT_MOST -> Conditions.of(left <= right);
            case FLOAT_EQUAL -> Conditions.of(left == right);
            default -> throw new IllegalArgumentException(form + " is no operator on floats");
        };
    }

    /** Rounds any number to a format. */
    public static Term round(Term term, Sort sort) {
        if (term.sort() == sort) {
            return term;
        }
        if (!term.isConstant()) {
            return Term.of(Form.TO_FLOAT, sort, term);
        }
        if (term.sort().isFloat()) {
            return of(sort, term.floating());
        }
        BigDecimal exact = term.value()
                .decimal()
                .orElseGet(() -> new BigDecimal(term.value().numerator())
                        .divide(new BigDecimal(term.value().denominator()), new MathContext(800)));
        return of(sort, sort == Sort.SINGLE ? exact.floatValue() : exact.doubleValue());
    }

    /** For an infinity or a NaN the value is left open. */
    public static Term toReal(Term term) {
        return term.isConstant() && Double.isFinite(term.floating())
                ? Terms.constant(Sort.REAL, Rational.of(new BigDecimal(term.floating())))
                : Term.of(Form.FLOAT_TO_REAL, Sort.REAL, term);
    }

    /** Rounds toward zero. For an infinity or a NaN the value is left open. */
    public static Term truncate(Term term) {
        return term.isConstant() && Double.isFinite(term.floating())
                ? Terms.integer(new BigDecimal(term.floating()).toBigInteger())
                : Term.of(Form.FLOAT_TO_INT, Sort.INT, term);
    }
}
