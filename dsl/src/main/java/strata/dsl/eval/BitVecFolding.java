package strata.dsl.eval;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Bit-vector operators on literals. */
final class BitVecFolding {
    private BitVecFolding() {}

    static @Nullable Literal fold(Op op, Literal.Bits a, List<Literal> operands) {
        if (op == Op.BV_EXTRACT) {
            int low = Exprs.index(operands.get(2));
            return new Literal.Bits(a.value().shiftRight(low), Exprs.index(operands.get(1)) - low + 1);
        }
        if (!(operands.getLast() instanceof Literal.Bits b)) {
            return null;
        }
        BigInteger word = word(op, a, b);
        return word == null ? other(op, a, b) : new Literal.Bits(word, a.width());
    }

    private static @Nullable BigInteger word(Op op, Literal.Bits a, Literal.Bits b) {
        BigInteger x = a.value();
        BigInteger y = b.value();
        boolean byZero = y.signum() == 0;
        int shift = y.min(BigInteger.valueOf(a.width())).intValue();
        return switch (op) {
            case BV_NEG -> x.negate();
            case BV_NOT -> x.not();
            case BV_ADD -> x.add(y);
            case BV_SUB -> x.subtract(y);
            case BV_MUL -> x.multiply(y);
            case BV_AND -> x.and(y);
            case BV_OR -> x.or(y);
            case BV_XOR -> x.xor(y);
            case BV_SHL -> x.shiftLeft(shift);
            case BV_USHR -> x.shiftRight(shift);
            case BV_SSHR -> a.signed().shiftRight(shift);
            case BV_UDIV -> byZero ? BigInteger.ONE.negate() : x.divide(y);
            case BV_UMOD -> byZero ? x : x.mod(y);
            case BV_SDIV ->
                byZero
                        ? BigInteger.valueOf(a.signed().signum() < 0 ? 1 : -1)
                        : a.signed().divide(b.signed());
            case BV_SMOD -> byZero ? x : a.signed().remainder(b.signed());
            default -> null;
        };
    }

    private static @Nullable Literal other(Op op, Literal.Bits a, Literal.Bits b) {
        int width = a.width();
        int unsigned = a.value().compareTo(b.value());
        int signed = a.signed().compareTo(b.signed());
        return switch (op) {
            case BV_ULT, BV_USUB_OVERFLOW -> Literal.of(unsigned < 0);
            case BV_ULE -> Literal.of(unsigned <= 0);
            case BV_UGT -> Literal.of(unsigned > 0);
            case BV_UGE -> Literal.of(unsigned >= 0);
            case BV_SLT -> Literal.of(signed < 0);
            case BV_SLE -> Literal.of(signed <= 0);
            case BV_SGT -> Literal.of(signed > 0);
            case BV_SGE -> Literal.of(signed >= 0);
            case BV_SADD_OVERFLOW -> Literal.of(a.signed().add(b.signed()).bitLength() >= width);
            case BV_SSUB_OVERFLOW -> Literal.of(a.signed().subtract(b.signed()).bitLength() >= width);
            case BV_SMUL_OVERFLOW -> Literal.of(a.signed().multiply(b.signed()).bitLength() >= width);
            case BV_SDIV_OVERFLOW ->
                Literal.of(
                        b.value().signum() != 0 && a.signed().divide(b.signed()).bitLength() >= width);
            case BV_SNEG_OVERFLOW -> Literal.of(a.signed().negate().bitLength() >= width);
            case BV_UADD_OVERFLOW -> Literal.of(a.value().add(b.value()).bitLength() > width);
            case BV_UMUL_OVERFLOW -> Literal.of(a.value().multiply(b.value()).bitLength() > width);
            case BV_UNEG_OVERFLOW -> Literal.of(a.value().signum() != 0);
            case BV_TO_UINT -> new Literal.Int(a.value());
            case BV_TO_INT -> new Literal.Int(a.signed());
            case BV_CONCAT -> new Literal.Bits(a.value().shiftLeft(b.width()).or(b.value()), width + b.width());
            default -> null;
        };
    }
}
