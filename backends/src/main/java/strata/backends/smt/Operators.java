package strata.backends.smt;

import java.math.BigInteger;
import java.util.Locale;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/**
 * How each built-in operator is written in SMT-LIB, for the encoder and the explorer alike. In a template, {@code #0},
 * {@code #1} and {@code #2} stand for the arguments.
 */
public final class Operators {
    private Operators() {}

    /** An argument that a template needs twice is bound by a let, so that nothing is copied. */
    static String template(Op op, Expr.App app) {
        int width = !app.arguments().isEmpty() && app.argument(0).type() instanceof Type.BitVec(int bits) ? bits : 0;
        return switch (op.unchecked()) {
            case MAP_OF -> "#0";
            case INT_DIV_T -> "(let ((a #0) (b #1)) (ite (>= a 0) (div a b) (- (div (- a) b))))";
            case INT_MOD_T -> "(let ((a #0) (b #1)) (ite (>= a 0) (mod a b) (- (mod (- a) b))))";
            case BV_FROM_INT -> applied(toBits(((Type.BitVec) app.type()).width()), 1);
            case BV_EXTRACT -> applied(extract(Exprs.index(app.argument(1)), Exprs.index(app.argument(2))), 1);
            case BV_TO_INT ->
                "(let ((a #0)) (ite (bvslt a " + bits(0, width) + ") (- (bv2nat a) " + BigInteger.ONE.shiftLeft(width)
                        + ") (bv2nat a)))";
            case BV_SADD_OVERFLOW -> overflows("bvadd", "sign_extend", 1);
            case BV_SSUB_OVERFLOW -> overflows("bvsub", "sign_extend", 1);
            case BV_SMUL_OVERFLOW -> overflows("bvmul", "sign_extend", width);
            case BV_UADD_OVERFLOW -> overflows("bvadd", "zero_extend", 1);
            case BV_UMUL_OVERFLOW -> overflows("bvmul", "zero_extend", width);
            case BV_SDIV_OVERFLOW -> "(and (= #0 " + least(width) + ") (= #1 " + bits(-1, width) + "))";
            case BV_SNEG_OVERFLOW -> "(= #0 " + least(width) + ")";
            case BV_UNEG_OVERFLOW -> "(distinct #0 " + bits(0, width) + ")";
            case FP_FROM_REAL, FP_CONVERT, FP_FROM_SIGNED -> applied(toFloat((Type.Floating) app.type()), 2);
            case FP_TO_REAL -> toReal((Type.Floating) app.argument(0).type());
            case FP_TO_SIGNED -> applied(toSignedBits(((Type.BitVec) app.type()).width()), 2);
            case SEQ_BUILD -> "(seq.++ #0 (seq.unit #1))";
            case SEQ_CONTAINS -> "(seq.contains #0 (seq.unit #1))";
            case SEQ_TAKE -> "(seq.extract #0 0 #1)";
            case SEQ_DROP -> "(let ((s #0)) (seq.extract s #1 (seq.len s)))";
            case SEQ_UPDATE ->
                "(let ((s #0) (i #1)) (ite (and (<= 0 i) (< i (seq.len s))) (seq.++ (seq.extract s 0 i) (seq.unit #2) (seq.extract s (+ i 1) (seq.len s))) s))";
            default -> applied(name(op.unchecked()), app.arguments().size());
        };
    }

    public static String toBits(int width) {
        return "(_ int2bv " + width + ")";
    }

    public static String extract(int high, int low) {
        return "(_ extract " + high + " " + low + ")";
    }

    public static String toFloat(Type.Floating format) {
        return "(_ to_fp " + format.exponent() + " " + format.significand() + ")";
    }

    public static String toSignedBits(int width) {
        return "(_ fp.to_sbv " + width + ")";
    }

    static String applied(String function, int arity) {
        StringBuilder template = new StringBuilder("(").append(function);
        for (int i = 0; i < arity; i++) {
            template.append(" #").append(i);
        }
        return arity == 0 ? function : template.append(')').toString();
    }

    /** Z3 has the value of a subnormal number wrong, so that is first put into a format in which it is normal. */
    private static String toReal(Type.Floating format) {
        int wider = Math.max(
                        format.exponent(),
                        BigInteger.valueOf(format.significand()).bitLength())
                + 1;
        return "(let ((a #0)) (ite (fp.isSubnormal a) (fp.to_real ((_ to_fp " + wider + " " + format.significand()
                + ") RNE a)) (fp.to_real a)))";
    }

    private static String overflows(String operation, String extension, int extra) {
        return "(let ((a #0) (b #1)) (distinct (OP (WIDE a) (WIDE b)) (WIDE (OP a b))))"
                .replace("OP", operation)
                .replace("WIDE", "(_ " + extension + " " + extra + ")");
    }

    private static String bits(long value, int width) {
        return Literals.of(new Literal.Bits(BigInteger.valueOf(value), width));
    }

    private static String least(int width) {
        return Literals.of(new Literal.Bits(BigInteger.ONE.shiftLeft(width - 1), width));
    }

    /** The name of an operator that is one SMT-LIB function. */
    public static String name(Op op) {
        return switch (op) {
            case NOT -> "not";
            case AND -> "and";
            case OR -> "or";
            case IMPLIES -> "=>";
            case IFF, EQ -> "=";
            case NE -> "distinct";
            case ITE -> "ite";
            case APPLY, SELECT -> "select";
            case STORE -> "store";
            case INT_NEG, REAL_NEG, INT_SUB, REAL_SUB -> "-";
            case INT_ADD, REAL_ADD -> "+";
            case INT_MUL, REAL_MUL -> "*";
            case INT_DIV -> "div";
            case INT_MOD -> "mod";
            case REAL_DIV -> "/";
            case INT_LT, REAL_LT -> "<";
            case INT_LE, REAL_LE -> "<=";
            case INT_GT, REAL_GT -> ">";
            case INT_GE, REAL_GE -> ">=";
            case INT_TO_REAL -> "to_real";
            case REAL_FLOOR -> "to_int";
            case BV_NEG,
                    BV_NOT,
                    BV_ADD,
                    BV_SUB,
                    BV_MUL,
                    BV_AND,
                    BV_OR,
                    BV_XOR,
                    BV_SHL,
                    BV_UDIV,
                    BV_SDIV,
                    BV_ULT,
                    BV_ULE,
                    BV_UGT,
                    BV_UGE,
                    BV_SLT,
                    BV_SLE,
                    BV_SGT,
                    BV_SGE -> "bv" + op.spelling().toLowerCase(Locale.ROOT);
            case BV_USHR -> "bvlshr";
            case BV_SSHR -> "bvashr";
            case BV_UMOD -> "bvurem";
            case BV_SMOD -> "bvsrem";
            case BV_USUB_OVERFLOW -> "bvult";
            case BV_TO_UINT -> "bv2nat";
            case BV_CONCAT -> "concat";
            case FP_ADD,
                    FP_SUB,
                    FP_MUL,
                    FP_DIV,
                    FP_NEG,
                    FP_ABS,
                    FP_SQRT,
                    FP_LT,
                    FP_GT,
                    FP_EQ,
                    FP_IS_NAN,
                    FP_IS_INFINITE -> op.spelling();
            case FP_LE, FP_GE -> op.spelling() + "q";
            case FP_ROUND -> "fp.roundToIntegral";
            case SEQ_LENGTH -> "seq.len";
            case SEQ_APPEND -> "seq.++";
            case SEQ_SELECT -> "seq.nth";
            case STR_CONCAT -> "str.++";
            case STR_LT -> "str.<";
            case STR_LE -> "str.<=";
            case STR_TO_RE -> "str.to_re";
            case STR_IN_RE -> "str.in_re";
            case RE_CONCAT -> "re.++";
            case STR_LEN,
                    STR_SUBSTR,
                    STR_AT,
                    STR_INDEX_OF,
                    STR_REPLACE,
                    STR_CONTAINS,
                    STR_PREFIX_OF,
                    STR_SUFFIX_OF,
                    RE_ALL,
                    RE_ALL_CHAR,
                    RE_NONE,
                    RE_RANGE,
                    RE_UNION,
                    RE_INTER,
                    RE_COMP,
                    RE_STAR,
                    RE_PLUS -> op.spelling();
            default -> throw new IllegalArgumentException(op + " is not one SMT-LIB function");
        };
    }
}
