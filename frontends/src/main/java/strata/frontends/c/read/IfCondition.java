package strata.frontends.c.read;

import java.util.List;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.COperator;

/** Evaluates the condition of an {@code #if}, in 64 bits. */
public final class IfCondition {
    private record Value(long bits, boolean isUnsigned) {
        static Value of(boolean truth) {
            return new Value(truth ? 1 : 0, false);
        }
    }

    private IfCondition() {}

    public static boolean holds(List<CToken> tokens) {
        return isTrue(CParser.expression(tokens));
    }

    private static boolean isTrue(CExpr condition) {
        return value(condition).bits() != 0;
    }

    private static Value value(CExpr expression) {
        return switch (expression) {
            case CExpr.Numeral number ->
                Constants.whole(number.text())
                        .map(whole -> new Value(
                                whole.value().longValue(),
                                whole.isUnsigned() || whole.value().bitLength() == Long.SIZE))
                        .orElseThrow(() -> refusal(number));
            case CExpr.Letter letter -> new Value(letter.value(), false);
            case CExpr.Conditional choice -> value(isTrue(choice.condition()) ? choice.whenTrue() : choice.whenFalse());
            case CExpr.Unary unary -> {
                Value operand = value(unary.operand());
                yield switch (unary.operator()) {
                    case PLUS -> operand;
                    case MINUS -> new Value(-operand.bits(), operand.isUnsigned());
                    case COMPLEMENT -> new Value(~operand.bits(), operand.isUnsigned());
                    case NOT -> Value.of(operand.bits() == 0);
                    default -> throw refusal(unary);
                };
            }
            case CExpr.Binary binary
            when binary.operator() == COperator.AND -> Value.of(isTrue(binary.left()) && isTrue(binary.right()));
            case CExpr.Binary binary
            when binary.operator() == COperator.OR -> Value.of(isTrue(binary.left()) || isTrue(binary.right()));
            case CExpr.Binary binary -> binary(binary, value(binary.left()), value(binary.right()));
            default -> throw refusal(expression);
        };
    }

    private static Value binary(CExpr.Binary binary, Value first, Value second) {
        boolean isUnsigned = first.isUnsigned() || second.isUnsigned();
        long left = first.bits();
        long right = second.bits();
        int order = isUnsigned ? Long.compareUnsigned(left, right) : Long.compare(left, right);
        if (right == 0 && (binary.operator() == COperator.DIVIDE || binary.operator() == COperator.REMAINDER)) {
            throw refusal(binary);
        }
        return switch (binary.operator()) {
            case EQUAL -> Value.of(order == 0);
            case UNEQUAL -> Value.of(order != 0);
            case LESS -> Value.of(order < 0);
            case GREATER -> Value.of(order > 0);
            case AT_MOST -> Value.of(order <= 0);
            case AT_LEAST -> Value.of(order >= 0);
            case ADD -> new Value(left + right, isUnsigned);
            case SUBTRACT -> new Value(left - right, isUnsigned);
            case MULTIPLY -> new Value(left * right, isUnsigned);
            case DIVIDE -> new Value(isUnsigned ? Long.divideUnsigned(left, right) : left / right, isUnsigned);
            case REMAINDER -> new Value(isUnsigned ? Long.remainderUnsigned(left, right) : left % right, isUnsigned);
            case BIT_AND -> new Value(left & right, isUnsigned);
            case BIT_OR -> new Value(left | right, isUnsigned);
            case BIT_XOR -> new Value(left ^ right, isUnsigned);
            case SHIFT_LEFT -> new Value(left << right, first.isUnsigned());
            case SHIFT_RIGHT -> new Value(first.isUnsigned() ? left >>> right : left >> right, first.isUnsigned());
            default -> throw refusal(binary);
        };
    }

    private static Refusal refusal(CExpr expression) {
        return Refusal.of(
                Code.SYNTAX,
                expression.place(),
                "the preprocessor cannot evaluate `" + CExprPrinter.print(expression) + "`");
    }
}
