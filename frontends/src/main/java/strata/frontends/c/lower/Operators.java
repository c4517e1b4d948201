package strata.frontends.c.lower;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.Qualifier;

/** C's operators on values, with the checks that they owe. */
final class Operators {
    private final Context context;

    Operators(Context context) {
        this.context = context;
    }

    /** Emits a check at the flow's place. */
    void check(CheckKind kind, Expr condition, String summary) {
        Flow flow = context.flow();
        if (kind == CheckKind.ASSERTION || !condition.equals(Literal.TRUE)) {
            flow.emit(Stmt.Check.asserting(
                    kind.id() + "_" + flow.place.line() + "_" + flow.place.column(),
                    condition,
                    flow.here().describing(kind, summary)));
        }
    }

    Meaning.Operand unary(COperator operator, Meaning.Operand operand, Range place) {
        if (operator == COperator.NOT) {
            return new Meaning.Operand(
                    CType.Numeric.INT, Conversions.number(Exprs.not(context.conversions.truth(operand, place))));
        }
        if (operand.type().isComplex()) {
            return new ComplexNumbers(context, place)
                    .unary(operator, operand)
                    .orElseThrow(() -> undefined(operator, place, operand));
        }
        if (!(operand.type() instanceof CType.Numeric(ArithmeticType given))
                || (operator == COperator.COMPLEMENT && !given.isInteger())) {
            throw undefined(operator, place, operand);
        }
        CType.Numeric type = new CType.Numeric(given.promoted());
        Expr term = operand.term();
        context.at(place);
        return new Meaning.Operand(
                type,
                switch (operator) {
                    case MINUS ->
                        given.isInteger()
                                ? result(Layout.apply(Op.INT_SUB, Layout.ZERO, term), type)
                                : Layout.apply(term.type() == Basic.REAL ? Op.REAL_NEG : Op.FP_NEG, term);
                    case COMPLEMENT -> result(Layout.apply(Op.INT_SUB, Literal.of(-1), term), type);
                    default -> term;
                });
    }

    private Expr result(Expr exact, CType.Numeric type) {
        return context.conversions.narrowed(
                exact, context.layout.cell(type), !type.kind().isUnsigned());
    }

    private static Refusal undefined(COperator operator, Range place, Meaning.Operand... operands) {
        return TypeRules.mismatch(
                place,
                "`" + operator.spelling() + "` does not take "
                        + Arrays.stream(operands)
                                .map(operand -> "`" + operand.type().show() + "`")
                                .collect(joining(" and ")));
    }

    Meaning.Operand binary(COperator operator, Meaning.Operand left, Meaning.Operand right, Range place) {
        if (ComplexNumbers.involves(left.type(), right.type())) {
            return new ComplexNumbers(context, place)
                    .binary(operator, left, right)
                    .orElseThrow(() -> undefined(operator, place, left, right));
        }
        if (!(left.type() instanceof CType.Numeric(ArithmeticType first))
                || !(right.type() instanceof CType.Numeric(ArithmeticType second))) {
            return onPointers(operator, left, right, place);
        }
        boolean shifts = operator == COperator.SHIFT_LEFT || operator == COperator.SHIFT_RIGHT;
        CType.Numeric type = new CType.Numeric(shifts ? first.promoted() : first.common(second));
        if (shifts && first.isInteger() && second.isInteger()) {
            return new Meaning.Operand(type, shift(operator, left.term(), right.term(), type, place));
        }
        Expr one = context.conversions.cast(left, type, place).term();
        Expr other = context.conversions.cast(right, type, place).term();
        if (operator.isComparison()) {
            return new Meaning.Operand(CType.Numeric.INT, Conversions.number(compare(operator, one, other)));
        }
        if (one.type() != Basic.INT || shifts) {
            int position = List.of(COperator.ADD, COperator.SUBTRACT, COperator.MULTIPLY, COperator.DIVIDE)
                    .indexOf(operator);
            if (position < 0) {
                throw undefined(operator, place, left, right);
            }
            if (one.type() != Basic.REAL) {
                return new Meaning.Operand(
                        type,
                        Layout.apply(
                                List.of(Op.FP_ADD, Op.FP_SUB, Op.FP_MUL, Op.FP_DIV)
                                        .get(position),
                                Literal.Rounding.RNE,
                                one,
                                other));
            }
            if (operator == COperator.DIVIDE) {
                checkDivisor(other, type);
            }
            return new Meaning.Operand(
                    type,
                    Layout.apply(
                            List.of(Op.REAL_ADD, Op.REAL_SUB, Op.REAL_MUL, Op.REAL_DIV)
                                    .get(position),
                            one,
                            other));
        }
        if (operator == COperator.DIVIDE || operator == COperator.REMAINDER) {
            checkDivisor(other, type);
        }
        if (operator == COperator.REMAINDER
                && !(other instanceof Literal.Int(BigInteger known) && known.signum() > 0)
                && !type.kind().isUnsigned()) {
            // C leaves the remainder undefined where the quotient is.
            result(Layout.apply(Op.INT_DIV_T, one, other), type);
        }
        return new Meaning.Operand(
                type,
                switch (operator) {
                    case ADD -> result(Layout.apply(Op.INT_ADD, one, other), type);
                    case SUBTRACT -> result(Layout.apply(Op.INT_SUB, one, other), type);
                    case MULTIPLY -> result(Layout.apply(Op.INT_MUL, one, other), type);
                    case DIVIDE -> result(Layout.apply(Op.INT_DIV_T, one, other), type);
                    case REMAINDER -> result(Layout.apply(Op.INT_MOD_T, one, other), type);
                    case BIT_AND -> bitwise(Intrinsic.BIT_AND, BigInteger::and, one, other);
                    case BIT_OR -> bitwise(Intrinsic.BIT_OR, BigInteger::or, one, other);
                    case BIT_XOR -> bitwise(Intrinsic.BIT_XOR, BigInteger::xor, one, other);
                    default -> throw undefined(operator, place, left, right);
                });
    }

    private void checkDivisor(Expr divisor, CType type) {
        check(
                CheckKind.DIVISION,
                Layout.apply(Op.NE, divisor, Conversions.literal(BigDecimal.ZERO, context.layout.cell(type))),
                "the divisor is not zero");
    }

    private Expr bitwise(Intrinsic intrinsic, BinaryOperator<BigInteger> fold, Expr left, Expr right) {
        return left instanceof Literal.Int first && right instanceof Literal.Int second
                ? new Literal.Int(fold.apply(first.value(), second.value()))
                : context.flow().compute(Basic.INT, intrinsic, left, right);
    }

    private Expr shift(COperator operator, Expr value, Expr distance, CType.Numeric type, Range place) {
        Flow flow = context.at(place);
        if (!context.layout.isIdeal()) {
            check(
                    CheckKind.OVERFLOW,
                    Layout.apply(
                            Op.AND,
                            Layout.apply(Op.INT_LE, Layout.ZERO, distance),
                            Layout.apply(
                                    Op.INT_LT,
                                    distance,
                                    Literal.of(8L * type.kind().size()))),
                    "the shift is by less than the width");
        }
        boolean isLeft = operator == COperator.SHIFT_LEFT;
        if (isLeft
                && !type.kind().isUnsigned()
                && !(value instanceof Literal.Int(BigInteger known) && known.signum() >= 0)) {
            context.trust(Trust.SIGNED_SHIFTS, place);
        }
        if (distance instanceof Literal.Int(BigInteger bits)
                && bits.signum() >= 0
                && bits.bitLength() < Byte.SIZE
                && (isLeft || value instanceof Literal)) {
            return result(
                    Layout.apply(
                            isLeft ? Op.INT_MUL : Op.INT_DIV,
                            value,
                            new Literal.Int(BigInteger.ONE.shiftLeft(bits.intValue()))),
                    type);
        }
        return isLeft
                ? result(flow.compute(Basic.INT, Intrinsic.SHIFT_LEFT, value, distance), type)
                : flow.compute(Basic.INT, Intrinsic.SHIFT_RIGHT, value, distance);
    }

    private static final List<COperator> ORDERINGS =
            List.of(COperator.LESS, COperator.GREATER, COperator.AT_MOST, COperator.AT_LEAST);

    private static Expr compare(COperator operator, Expr left, Expr right) {
        boolean isFloat = left.type() instanceof Type.Floating;
        if (operator == COperator.EQUAL || operator == COperator.UNEQUAL) {
            Expr equal = Layout.apply(isFloat ? Op.FP_EQ : Op.EQ, left, right);
            return operator == COperator.EQUAL ? equal : Exprs.not(equal);
        }
        List<Op> tests = isFloat
                ? List.of(Op.FP_LT, Op.FP_GT, Op.FP_LE, Op.FP_GE)
                : left.type() == Basic.REAL
                        ? List.of(Op.REAL_LT, Op.REAL_GT, Op.REAL_LE, Op.REAL_GE)
                        : List.of(Op.INT_LT, Op.INT_GT, Op.INT_LE, Op.INT_GE);
        return Layout.apply(tests.get(ORDERINGS.indexOf(operator)), left, right);
    }

    private Meaning.Operand onPointers(COperator operator, Meaning.Operand left, Meaning.Operand right, Range place) {
        Flow flow = context.at(place);
        boolean isEquality = operator == COperator.EQUAL || operator == COperator.UNEQUAL;
        if (isEquality && left.type().isScalar() && right.type().isScalar()) {
            CType type = left.type() instanceof CType.Numeric ? right.type() : left.type();
            return new Meaning.Operand(
                    CType.Numeric.INT,
                    Conversions.number(compare(
                            operator,
                            context.conversions.assigned(left, type, place).term(),
                            context.conversions.assigned(right, type, place).term())));
        }
        if (left.type() == CType.Plain.SCOPE && right.type() == CType.Plain.SCOPE) {
            return onScopes(operator, left, right, place);
        }
        if (left.type().isInteger() && operator == COperator.ADD && right.type() instanceof CType.Pointer) {
            return moved(right, left.term(), place);
        }
        if (left.type() instanceof CType.Pointer
                && right.type().isInteger()
                && (operator == COperator.ADD || operator == COperator.SUBTRACT)) {
            return moved(
                    left,
                    operator == COperator.ADD ? right.term() : Layout.apply(Op.INT_SUB, Layout.ZERO, right.term()),
                    place);
        }
        if (left.type() instanceof CType.Pointer(CType target, Set<Qualifier> unused)
                && right.type() instanceof CType.Pointer
                && (operator.isComparison() || operator == COperator.SUBTRACT)) {
            context.trust(Trust.POINTER_ARITHMETIC, place);
            Expr distance = flow.compute(Basic.INT, Intrinsic.DISTANCE, left.term(), right.term());
            return operator.isComparison()
                    ? new Meaning.Operand(
                            CType.Numeric.INT, Conversions.number(compare(operator, distance, Layout.ZERO)))
                    : new Meaning.Operand(CType.Numeric.LONG, Op.INT_DIV_T.of(distance, Layout.size(target, place)));
        }
        throw undefined(operator, place, left, right);
    }

    private Meaning.Operand moved(Meaning.Operand pointer, Expr index, Range place) {
        context.trust(Trust.POINTER_ARITHMETIC, place);
        return new Meaning.Operand(
                pointer.type(),
                context.at(place)
                        .compute(
                                Basic.POINTER,
                                Intrinsic.OFFSET,
                                pointer.term(),
                                index,
                                Layout.size(((CType.Pointer) pointer.type()).target(), place)));
    }

    /** A scope is less than those around it, and a sum is the innermost around both. */
    private Meaning.Operand onScopes(COperator operator, Meaning.Operand first, Meaning.Operand second, Range place) {
        return switch (operator) {
            case ADD -> context.calls.library("$scope_join", place, first, second);
            case LESS, AT_MOST ->
                context.calls.library(
                        "$scope_within", place, first, second, Meaning.Operand.of(operator == COperator.LESS ? 1 : 0));
            case GREATER, AT_LEAST ->
                context.calls.library(
                        "$scope_within",
                        place,
                        second,
                        first,
                        Meaning.Operand.of(operator == COperator.GREATER ? 1 : 0));
            default -> throw undefined(operator, place, first, second);
        };
    }
}
