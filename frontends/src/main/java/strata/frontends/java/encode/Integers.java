package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;

/** Java's integers as Core's unbounded ones. Bit operations stay arithmetic wherever they can, which solvers handle better. */
public final class Integers {
    private final Globals globals;

    public Integers(Globals globals) {
        this.globals = globals;
    }

    public static Expr fits(Expr value, Primitive type) {
        return type.isBounded() ? Terms.between(Terms.of(type.min()), value, Terms.of(type.max())) : Literal.TRUE;
    }

    /** The value of the type with the same low bits. */
    public Expr wrap(Expr value, Primitive type) {
        if (!type.isBounded()) {
            return value;
        }
        Expr offset = Terms.of(type.min().negate());
        return globals.apply(
                "wrap." + type.spelling(),
                List.of(value),
                x -> Terms.choose(
                        fits(x.getFirst(), type),
                        x.getFirst(),
                        Terms.minus(lowBits(Terms.plus(x.getFirst(), offset), type.bits()), offset)));
    }

    /** Like {@link #wrap} for a sum or difference of two values of the type, and without a remainder, which solvers find hard. */
    public Expr wrapSum(Expr value, Primitive type) {
        Expr span = power(type.bits());
        return globals.apply(
                "wrapSum." + type.spelling(),
                List.of(value),
                x -> Terms.choose(
                        Terms.less(Terms.of(type.max()), x.getFirst()),
                        Terms.minus(x.getFirst(), span),
                        Terms.choose(
                                Terms.less(x.getFirst(), Terms.of(type.min())),
                                Terms.plus(x.getFirst(), span),
                                x.getFirst())));
    }

    private static Expr lowBits(Expr value, int count) {
        return count == 0 ? Terms.ZERO : Terms.apply(Op.INT_MOD, value, power(count));
    }

    private static Expr power(int exponent) {
        return Terms.of(BigInteger.ONE.shiftLeft(exponent));
    }

    public static Expr complement(Expr value) {
        return Terms.minus(Literal.of(-1), value);
    }

    /** One of {@code &}, {@code |} and {@code ^}. */
    public Expr bitwise(Operator operator, Expr left, Expr right, Primitive type) {
        if (right instanceof Literal.Int(BigInteger mask)) {
            String name = operator.name().toLowerCase(Locale.ROOT) + "."
                    + mask.toString().replace('-', 'm');
            return globals.apply(name, List.of(left), x -> withMask(operator, x.getFirst(), mask));
        }
        if (left instanceof Literal) {
            return bitwise(operator, right, left, type);
        }
        Op op = operator == Operator.BIT_AND ? Op.BV_AND : operator == Operator.BIT_OR ? Op.BV_OR : Op.BV_XOR;
        Type bits = new Type.BitVec(type.bits());
        return Op.BV_TO_INT.of(
                op.of(Terms.typed(Op.BV_FROM_INT, bits, left), Terms.typed(Op.BV_FROM_INT, bits, right)));
    }

    private static Expr withMask(Operator operator, Expr value, BigInteger mask) {
        Expr common = masked(value, mask);
        if (operator == Operator.BIT_AND) {
            return common;
        }
        return Terms.minus(
                Terms.plus(value, Terms.of(mask)),
                operator == Operator.BIT_OR ? common : Terms.apply(Op.INT_MUL, Literal.of(2), common));
    }

    /** Each run of ones in the mask is the difference of two remainders. */
    private static Expr masked(Expr value, BigInteger mask) {
        if (mask.signum() < 0) {
            return Terms.minus(value, masked(value, mask.not()));
        }
        if (mask.signum() == 0) {
            return Terms.ZERO;
        }
        int low = mask.getLowestSetBit();
        BigInteger carried = mask.add(BigInteger.ONE.shiftLeft(low));
        Expr run = Terms.minus(lowBits(value, carried.getLowestSetBit()), lowBits(value, low));
        return Terms.plus(run, masked(value, mask.and(carried)));
    }

    /** The value of the type read without a sign. */
    public Expr unsigned(Expr value, Primitive type) {
        return globals.apply(
                "unsigned." + type.spelling(),
                List.of(value),
                x -> Terms.choose(
                        Terms.less(x.getFirst(), Terms.ZERO),
                        Terms.plus(x.getFirst(), power(type.bits())),
                        x.getFirst()));
    }

    /** Only the low five or six bits of the count matter. */
    public Expr shift(Operator operator, Expr value, Expr count, Primitive type) {
        Expr distance = Terms.apply(Op.INT_MOD, count, Literal.of(type.bits()));
        if (distance instanceof Literal) {
            return shiftBy(operator, value, Exprs.index(distance), type);
        }
        String name = operator.name().toLowerCase(Locale.ROOT) + "." + type.spelling();
        return globals.apply(name, List.of(value, distance), x -> {
            Expr result = x.getFirst();
            for (int by = 1; by < type.bits(); by++) {
                result = Terms.choose(
                        Terms.equal(x.getLast(), Literal.of(by)), shiftBy(operator, x.getFirst(), by, type), result);
            }
            return result;
        });
    }

    private Expr shiftBy(Operator operator, Expr value, int distance, Primitive type) {
        if (distance == 0) {
            return value;
        }
        if (operator == Operator.SHIFT_LEFT) {
            return wrap(Terms.apply(Op.INT_MUL, value, power(distance)), type);
        }
        return Terms.apply(
                Op.INT_DIV, operator == Operator.SHIFT_UNSIGNED ? lowBits(value, type.bits()) : value, power(distance));
    }
}
