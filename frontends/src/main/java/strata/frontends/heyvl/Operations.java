package strata.frontends.heyvl;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.Direction;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Types and lowers HeyVL's operators. */
record Operations(Locals locals) {
    private static final Sort.Scalar BOOL = Sort.Scalar.BOOL;
    private static final Sort.Scalar EUREAL = Sort.Scalar.EUREAL;

    Typed unary(Operator operator, Typed operand, Range place) {
        if (operator == Operator.EMBED || operator == Operator.IVERSON) {
            return new Typed(
                    operator == Operator.EMBED
                            ? Ereals.embed(Direction.LOWER, operand.as(BOOL))
                            : Ereals.iverson(operand.as(BOOL)),
                    EUREAL,
                    place);
        }
        if (operand.sort() == BOOL) {
            return new Typed(Exprs.not(operand.expr()), BOOL, place);
        }
        Expr value = operand.as(EUREAL);
        return new Typed(
                Ereals.embed(
                        Direction.LOWER,
                        operator == Operator.NOT
                                ? Op.EREAL_LE.of(value, Ereals.ZERO)
                                : Ereals.less(value, Ereals.INFINITY)),
                EUREAL,
                place);
    }

    Typed binary(Operator operator, Typed left, Typed right, Range place) {
        return switch (operator) {
            case AND, OR ->
                new Typed((operator == Operator.AND ? Op.AND : Op.OR).of(left.as(BOOL), right.as(BOOL)), BOOL, place);
            case EQUAL, UNEQUAL -> {
                Sort sort = left.common(right);
                if (sort instanceof Sort.ListOf) {
                    locals.listComparisons.add(place);
                }
                Expr equal = equal(sort, left.as(sort), right.as(sort));
                yield new Typed(operator == Operator.EQUAL ? equal : Exprs.not(equal), BOOL, place);
            }
            case IMPLIES, COIMPLIES, COMPARE, COCOMPARE ->
                left.sort() == BOOL
                        ? new Typed(booleanImplication(operator, left.expr(), right.as(BOOL)), BOOL, place)
                        : new Typed(implication(operator, left.as(EUREAL), right.as(EUREAL)), EUREAL, place);
            case DIVIDE -> {
                Sort sort =
                        left.sort().isUnsigned() && right.sort().isUnsigned() ? Sort.Scalar.UREAL : Sort.Scalar.REAL;
                yield new Typed(Typed.truncated(Op.REAL_DIV.of(left.as(sort), right.as(sort)), sort), sort, place);
            }
            case MODULO -> {
                Sort sort = left.sort() == Sort.Scalar.UINT && right.sort() == Sort.Scalar.UINT
                        ? Sort.Scalar.UINT
                        : Sort.Scalar.INT;
                yield new Typed(Typed.truncated(Op.INT_MOD.of(left.as(sort), right.as(sort)), sort), sort, place);
            }
            default -> {
                Sort sort = left.common(right);
                if (!sort.isNumber()) {
                    throw Refusal.of(
                            Code.MISMATCH,
                            place,
                            "`" + operator.spelling() + "` takes numbers, not " + sort.spelling());
                }
                yield new Typed(
                        numeric(operator, sort, left.as(sort), right.as(sort)),
                        operator.isOrder() ? BOOL : sort,
                        place);
            }
        };
    }

    private static Op pick(Sort sort, Op integer, Op real, Op extended) {
        return sort.core() == Basic.INT ? integer : sort.core() == Basic.REAL ? real : extended;
    }

    private Expr numeric(Operator operator, Sort sort, Expr left, Expr right) {
        Op atMost = pick(sort, Op.INT_LE, Op.REAL_LE, Op.EREAL_LE);
        return switch (operator) {
            case PLUS -> pick(sort, Op.INT_ADD, Op.REAL_ADD, Op.EREAL_ADD).of(left, right);
            case TIMES -> pick(sort, Op.INT_MUL, Op.REAL_MUL, Op.EREAL_MUL).of(left, right);
            case MINUS ->
                Typed.truncated(
                        pick(sort, Op.INT_SUB, Op.REAL_SUB, Op.EREAL_SUB).of(left, right), sort);
            case AT_MOST -> atMost.of(left, right);
            case AT_LEAST -> atMost.of(right, left);
            case LESS -> Exprs.not(atMost.of(right, left));
            case GREATER -> Exprs.not(atMost.of(left, right));
            case MEET, JOIN ->
                sort == EUREAL
                        ? (operator == Operator.MEET ? Op.EREAL_MIN : Op.EREAL_MAX).of(left, right)
                        : locals.share(
                                left,
                                a -> locals.share(
                                        right,
                                        b -> Op.ITE.of(
                                                operator == Operator.MEET ? atMost.of(a, b) : atMost.of(b, a), a, b)));
            default -> throw new IllegalArgumentException(operator + " is not an operator on numbers");
        };
    }

    private static Expr booleanImplication(Operator operator, Expr left, Expr right) {
        return operator == Operator.IMPLIES || operator == Operator.COMPARE
                ? Op.IMPLIES.of(left, right)
                : Op.AND.of(Exprs.not(left), right);
    }

    private Expr implication(Operator operator, Expr left, Expr right) {
        return locals.share(right, value -> switch (operator) {
            case IMPLIES -> Op.ITE.of(Op.EREAL_LE.of(left, value), Ereals.INFINITY, value);
            case COIMPLIES -> Op.ITE.of(Op.EREAL_LE.of(value, left), Ereals.ZERO, value);
            case COMPARE -> Ereals.embed(Direction.LOWER, Op.EREAL_LE.of(left, value));
            default -> Ereals.embed(Direction.UPPER, Op.EREAL_LE.of(value, left));
        });
    }

    /** Lists are equal if their lengths and the elements within them are. */
    private Expr equal(Sort sort, Expr left, Expr right) {
        if (!(sort instanceof Sort.ListOf listSort)) {
            return Op.EQ.of(left, right);
        }
        ListType list = new ListType(listSort);
        Expr.Var index = new Expr.Var(locals.names.numbered("i"), Basic.INT);
        return locals.share(
                left,
                a -> locals.share(
                        right,
                        b -> Op.AND.of(
                                Op.EQ.of(list.length(a), list.length(b)),
                                Exprs.forall(
                                        List.of(index),
                                        List.of(),
                                        Op.IMPLIES.of(
                                                Op.AND.of(
                                                        Op.INT_GE.of(index, Literal.of(0)),
                                                        Op.INT_LT.of(index, list.length(a))),
                                                equal(
                                                        listSort.element(),
                                                        list.select(a, index),
                                                        list.select(b, index)))))));
    }
}
