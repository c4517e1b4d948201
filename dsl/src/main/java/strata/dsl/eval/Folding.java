package strata.dsl.eval;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Computes operators on literals exactly as SMT-LIB defines them. */
public final class Folding {
    private Folding() {}

    /** The result, or nothing if it is not a literal or is left open, as that of a division by zero is. */
    public static Optional<Literal> fold(Op op, List<Literal> operands, Type result) {
        if (operands.isEmpty()) {
            return Optional.empty();
        }
        Literal last = operands.getLast();
        if (op == Op.EQ || op == Op.NE) {
            return Optional.of(Literal.of(operands.getFirst().equals(last) == (op == Op.EQ)));
        }
        if (op == Op.SAME) {
            return Optional.of(Literal.of(operands.getFirst().equals(last)));
        }
        Op total = op.unchecked();
        return Optional.ofNullable(
                switch (operands.getFirst()) {
                    case Literal.Bool(boolean a) ->
                        op == Op.ITE ? operands.get(a ? 1 : 2) : onBooleans(total, a, last.equals(Literal.TRUE));
                    case Literal.Int(BigInteger a) -> onIntegers(total, a, ((Literal.Int) last).value(), result);
                    case Literal.Real(Rational a) -> onReals(total, a, ((Literal.Real) last).value());
                    case Literal.Bits a -> BitVecFolding.fold(total, a, operands);
                    case Literal.Floating a -> FloatFolding.fold(total, operands, result);
                    case Literal.Rounding mode -> FloatFolding.fold(total, operands, result);
                    case Literal.Text(String a) -> StringFolding.fold(total, a, operands);
                });
    }

    private static @Nullable Literal onBooleans(Op op, boolean a, boolean b) {
        return switch (op) {
            case NOT -> Literal.of(!a);
            case AND -> Literal.of(a && b);
            case OR -> Literal.of(a || b);
            case IMPLIES -> Literal.of(!a || b);
            case IFF -> Literal.of(a == b);
            default -> null;
        };
    }

    private static @Nullable Literal onIntegers(Op op, BigInteger a, BigInteger b, Type result) {
        boolean open = b.signum() == 0;
        return switch (op) {
            case INT_NEG -> new Literal.Int(a.negate());
            case INT_ADD -> new Literal.Int(a.add(b));
            case INT_SUB -> new Literal.Int(a.subtract(b));
            case INT_MUL -> new Literal.Int(a.multiply(b));
            case INT_DIV ->
                open ? null : new Literal.Int(a.subtract(a.mod(b.abs())).divide(b));
            case INT_MOD -> open ? null : new Literal.Int(a.mod(b.abs()));
            case INT_DIV_T -> open ? null : new Literal.Int(a.divide(b));
            case INT_MOD_T -> open ? null : new Literal.Int(a.remainder(b));
            case INT_LT -> Literal.of(a.compareTo(b) < 0);
            case INT_LE -> Literal.of(a.compareTo(b) <= 0);
            case INT_GT -> Literal.of(a.compareTo(b) > 0);
            case INT_GE -> Literal.of(a.compareTo(b) >= 0);
            case INT_TO_REAL -> new Literal.Real(Rational.of(a));
            case BV_FROM_INT -> new Literal.Bits(a, ((Type.BitVec) result).width());
            default -> null;
        };
    }

    private static @Nullable Literal onReals(Op op, Rational a, Rational b) {
        return switch (op) {
            case REAL_NEG -> new Literal.Real(a.negate());
            case REAL_ADD -> new Literal.Real(a.add(b));
            case REAL_SUB -> new Literal.Real(a.add(b.negate()));
            case REAL_MUL -> new Literal.Real(a.multiply(b));
            case REAL_DIV -> b.signum() == 0 ? null : new Literal.Real(a.divide(b));
            case REAL_LT -> Literal.of(a.compareTo(b) < 0);
            case REAL_LE -> Literal.of(a.compareTo(b) <= 0);
            case REAL_GT -> Literal.of(a.compareTo(b) > 0);
            case REAL_GE -> Literal.of(a.compareTo(b) >= 0);
            case REAL_FLOOR -> new Literal.Int(a.floor());
            default -> null;
        };
    }
}
