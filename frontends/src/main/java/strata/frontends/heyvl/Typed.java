package strata.frontends.heyvl;

import java.math.BigInteger;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** A Core expression with its HeyVL type, which also says whether it is unsigned. */
record Typed(Expr expr, Sort sort, Range place) {
    /**
     * This value in a type that it widens to.
     *
     * @throws Refusal if it does not
     */
    Expr as(Sort wanted) {
        if (!sort.widensTo(wanted)) {
            throw Refusal.of(Code.MISMATCH, place, "expected " + wanted.spelling() + ", found " + sort.spelling());
        }
        if (expr.type().equals(wanted.core())) {
            return expr;
        }
        Expr real = expr instanceof Literal.Int(BigInteger value)
                ? new Literal.Real(Rational.of(value))
                : expr.type() == Basic.INT ? Op.INT_TO_REAL.of(expr) : expr;
        return wanted == Sort.Scalar.EUREAL ? Op.EREAL_OF.of(real) : real;
    }

    /** The type of one of the two that the other widens to. */
    Sort common(Typed other) {
        if (!sort.widensTo(other.sort) && !other.sort.widensTo(sort)) {
            throw Refusal.of(
                    Code.MISMATCH,
                    other.place,
                    sort.spelling() + " and " + other.sort.spelling() + " have no common type");
        }
        return sort.widensTo(other.sort) ? other.sort : sort;
    }

    /** The value, or 0 if it is negative and the type is unsigned. */
    static Expr truncated(Expr value, Sort sort) {
        return sort.isUnsigned() ? (sort == Sort.Scalar.UINT ? Op.INT_TRUNCATE : Op.REAL_TRUNCATE).of(value) : value;
    }
}
