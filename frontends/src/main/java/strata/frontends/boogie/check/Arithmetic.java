package strata.frontends.boogie.check;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.frontends.boogie.syntax.BoogieParser.ExtractSuffixContext;

/** Boogie's overloaded operators. */
record Arithmetic(Unit unit, Typing typing) {
    private static final Map<String, List<Op>> MEANINGS = Map.of(
            "+",
            List.of(Op.INT_ADD, Op.REAL_ADD, Op.FP_ADD),
            "-",
            List.of(Op.INT_SUB, Op.REAL_SUB, Op.FP_SUB),
            "*",
            List.of(Op.INT_MUL, Op.REAL_MUL, Op.FP_MUL),
            "<",
            List.of(Op.INT_LT, Op.REAL_LT, Op.FP_LT),
            "<=",
            List.of(Op.INT_LE, Op.REAL_LE, Op.FP_LE),
            ">",
            List.of(Op.INT_GT, Op.REAL_GT, Op.FP_GT),
            ">=",
            List.of(Op.INT_GE, Op.REAL_GE, Op.FP_GE));

    Expr binary(String symbol, Expr left, Expr right, ParserRuleContext node) {
        return switch (symbol) {
            case "div", "mod" ->
                (symbol.equals("div") ? Op.INT_DIV : Op.INT_MOD)
                        .of(typing.expect(left, Basic.INT, node), typing.expect(right, Basic.INT, node));
            case "**" ->
                unit.support.power(
                        List.of(typing.expect(left, Basic.REAL, node), typing.expect(right, Basic.REAL, node)),
                        unit.places.of(node));
            case "++" -> concat(left, right, node);
            case "/" ->
                typing.head(left) instanceof Type.Floating
                        ? rounded(Op.FP_DIV, left, typing.expect(right, left.type(), node))
                        : Op.REAL_DIV.of(toReal(left, node), toReal(right, node));
            default ->
                overloaded(
                        requireNonNull(MEANINGS.get(symbol)),
                        List.of(left, typing.expect(right, left.type(), node)),
                        node);
        };
    }

    Expr negation(Expr operand, ParserRuleContext node) {
        if (operand instanceof Literal.Int(BigInteger value)) {
            return new Literal.Int(value.negate());
        }
        return overloaded(List.of(Op.INT_NEG, Op.REAL_NEG, Op.FP_NEG), List.of(operand), node);
    }

    private Expr overloaded(List<Op> meanings, List<Expr> operands, ParserRuleContext node) {
        Type type = numeric(operands.getFirst(), node);
        if (type instanceof Type.Floating) {
            Op op = meanings.get(2);
            return op.signature(0).parameters().size() > operands.size()
                    ? rounded(op, operands.get(0), operands.get(1))
                    : op.of(operands);
        }
        return type == Basic.INT || type == Basic.REAL
                ? meanings.get(type == Basic.INT ? 0 : 1).of(operands)
                : typing.mismatch(operands.getFirst(), node, "a number");
    }

    private static Expr rounded(Op op, Expr left, Expr right) {
        return op.of(Literal.Rounding.RNE, left, right);
    }

    private Type numeric(Expr operand, ParserRuleContext node) {
        if (typing.isUnknown(operand)) {
            typing.expect(operand, Basic.INT, node);
        }
        return typing.head(operand);
    }

    Expr toReal(Expr operand, ParserRuleContext node) {
        return numeric(operand, node) == Basic.INT
                ? Op.INT_TO_REAL.of(operand)
                : typing.expect(operand, Basic.REAL, node);
    }

    Expr toInt(Expr operand, ParserRuleContext node) {
        return typing.head(operand) == Basic.INT ? operand : Op.REAL_FLOOR.of(typing.expect(operand, Basic.REAL, node));
    }

    /** The width of a bit-vector, or -1. */
    private int width(Expr operand, ParserRuleContext node) {
        Type type = typing.head(operand);
        if (type instanceof Type.BitVec(int width)) {
            return width;
        }
        if (unit.support.indices(type).isEmpty()) {
            return 0;
        }
        typing.mismatch(operand, node, "a bit-vector");
        return -1;
    }

    private Expr concat(Expr high, Expr low, ParserRuleContext node) {
        int highWidth = width(high, node);
        int lowWidth = width(low, node);
        if (highWidth < 0 || lowWidth < 0) {
            return Typing.erroneous();
        }
        return highWidth == 0
                ? low
                : lowWidth == 0
                        ? high
                        : new Expr.App(
                                Op.BV_CONCAT,
                                List.of(high, low),
                                unit.types.bitVector(BigInteger.valueOf((long) highWidth + lowWidth), node));
    }

    /** {@code x[end:start]} is the bits from start up to, and without, end. */
    Expr extract(Expr operand, ExtractSuffixContext node) {
        int width = width(operand, node);
        BigInteger end = new BigInteger(node.high.getText());
        BigInteger start = new BigInteger(node.low.getText());
        if (width < 0) {
            return Typing.erroneous();
        }
        if (start.compareTo(end) > 0 || end.compareTo(BigInteger.valueOf(width)) > 0) {
            return typing.fail(Code.MISMATCH, node, "these bits do not lie within a `bv" + width + "`");
        }
        return start.equals(end)
                ? unit.support.keyOf(List.of(), unit.places.of(node))
                : Op.BV_EXTRACT.of(operand, Literal.of(end.longValue() - 1), new Literal.Int(start));
    }
}
