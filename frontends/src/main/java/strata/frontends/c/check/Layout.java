package strata.frontends.c.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.ArithmeticType;

/** How types lie in memory, as on a 64-bit machine, and which of Core's values they hold. */
public record Layout(boolean isIdeal) {
    public static final Expr ZERO = Literal.of(0);
    public static final Expr ONE = Literal.of(1);

    public Cell cell(CType type) {
        if (!(type instanceof CType.Numeric(ArithmeticType kind))) {
            return Cell.POINTER;
        }
        return switch (kind) {
            case BOOL -> Cell.BOOL;
            case CHAR, SIGNED_CHAR -> Cell.I8;
            case UNSIGNED_CHAR -> Cell.U8;
            case SHORT, UNSIGNED_SHORT -> isIdeal() ? Cell.INT16 : kind.isUnsigned() ? Cell.U16 : Cell.I16;
            case INT, UNSIGNED -> isIdeal() ? Cell.INT32 : kind.isUnsigned() ? Cell.U32 : Cell.I32;
            case LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG ->
                isIdeal() ? Cell.INT64 : kind.isUnsigned() ? Cell.U64 : Cell.I64;
            case FLOAT -> isIdeal() ? Cell.REAL32 : Cell.F32;
            case DOUBLE, LONG_DOUBLE -> isIdeal() ? Cell.REAL64 : Cell.F64;
        };
    }

    public Type core(CType type) {
        return cell(type).type();
    }

    public static boolean isComplete(CType type) {
        return type instanceof CType.Array array
                ? array.length() != null && isComplete(array.element())
                : !(type instanceof CType.Struct struct) || struct.size != null;
    }

    /** As in GNU C, {@code void} and functions have size 1. */
    public static Expr size(CType type, Range place) {
        if (type instanceof CType.Array(CType element, Expr length)
                && !isComplete(element)
                && element instanceof CType.Array) {
            throw Refusal.unsupported(place, "an array whose inner lengths are not stated is not supported");
        }
        if (!isComplete(type)) {
            throw Refusal.of(Code.MISMATCH, place, "`" + type.show() + "` is incomplete, so it has no size");
        }
        return switch (type) {
            case CType.Array array -> times(requireNonNull(array.length()), size(array.element(), place));
            case CType.Struct struct -> requireNonNull(struct.size);
            default -> Literal.of(alignment(type));
        };
    }

    public static int alignment(CType type) {
        return switch (type) {
            case CType.Numeric numeric -> numeric.kind().size();
            case CType.Array array -> alignment(array.element());
            case CType.Struct struct -> struct.alignment;
            default -> type.isScalar() ? Long.BYTES : 1;
        };
    }

    /** The size of an element in each dimension. */
    public static List<Expr> strides(CType type, Range place) {
        return type instanceof CType.Array array
                ? Lists.concat(List.of(size(array.element(), place)), strides(array.element(), place))
                : List.of();
    }

    public static Expr rounded(Expr size, int unit) {
        return times(apply(Op.INT_DIV, plus(size, Literal.of(unit - 1)), Literal.of(unit)), Literal.of(unit));
    }

    public static Expr plus(Expr left, Expr right) {
        return left.equals(ZERO) ? right : right.equals(ZERO) ? left : apply(Op.INT_ADD, left, right);
    }

    public static Expr times(Expr left, Expr right) {
        return left.equals(ONE) ? right : right.equals(ONE) ? left : apply(Op.INT_MUL, left, right);
    }

    /** Applies an operator, and computes it if its operands are literals. */
    public static Expr apply(Op op, Expr... operands) {
        if (op == Op.ITE && operands[0] instanceof Literal.Bool(boolean first)) {
            return operands[first ? 1 : 2];
        }
        Expr applied = op.of(operands);
        List<Literal> literals = new ArrayList<>();
        for (Expr operand : operands) {
            if (!(operand instanceof Literal literal)) {
                return applied;
            }
            literals.add(literal);
        }
        return Folding.fold(op, literals, applied.type()).map(Expr.class::cast).orElse(applied);
    }
}
