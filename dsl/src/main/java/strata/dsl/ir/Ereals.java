package strata.dsl.ir;

import java.math.BigInteger;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;

/** Builds expressions over the non-negative reals with infinity. */
public final class Ereals {
    public static final Expr ZERO = of(Rational.of(BigInteger.ZERO));
    public static final Expr ONE = of(Rational.of(BigInteger.ONE));
    public static final Expr INFINITY = Op.EREAL_INFINITY.of();

    private Ereals() {}

    public static Expr of(Rational value) {
        return Op.EREAL_OF.of(new Literal.Real(value));
    }

    /** 1 where the condition holds, else 0. */
    public static Expr iverson(Expr condition) {
        return Op.ITE.of(condition, ONE, ZERO);
    }

    /** The value that decides nothing in a bound of this direction, as a missing clause does. */
    public static Expr neutral(Direction direction) {
        return direction == Direction.LOWER ? INFINITY : ZERO;
    }

    /** The neutral value where the condition holds, else the other extreme. */
    public static Expr embed(Direction direction, Expr condition) {
        return Op.ITE.of(condition, neutral(direction), neutral(direction.dual()));
    }

    /** Where the iteration towards a loop's value starts. */
    public static Expr start(Calculus calculus) {
        return switch (calculus) {
            case WP, ERT -> ZERO;
            case WLP -> ONE;
            case UWLP -> INFINITY;
        };
    }

    public static Expr less(Expr left, Expr right) {
        return Exprs.not(Op.EREAL_LE.of(right, left));
    }
}
