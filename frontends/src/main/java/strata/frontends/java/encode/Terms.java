package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.List;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** Builds terms, computing those whose operands are all literals, which is how constant expressions get their values. */
public final class Terms {
    public static final Literal ZERO = Literal.of(0);
    public static final Literal ONE = Literal.of(1);

    private Terms() {}

    public static Expr apply(Op op, Expr... operands) {
        return typed(op, op.of(operands).type(), operands);
    }

    /** For an operator whose operands do not fix the type of its result. */
    public static Expr typed(Op op, Type result, Expr... operands) {
        List<Expr> arguments = List.of(operands);
        Expr application = new Expr.App(op, arguments, result);
        return arguments.stream().allMatch(Literal.class::isInstance)
                ? Folding.fold(op, Lists.map(arguments, Literal.class::cast), result)
                        .map(Expr.class::cast)
                        .orElse(application)
                : application;
    }

    public static Literal of(BigInteger value) {
        return new Literal.Int(value);
    }

    public static Expr plus(Expr left, Expr right) {
        return right.equals(ZERO) ? left : left.equals(ZERO) ? right : apply(Op.INT_ADD, left, right);
    }

    public static Expr minus(Expr left, Expr right) {
        return right.equals(ZERO) ? left : apply(Op.INT_SUB, left, right);
    }

    public static Expr less(Expr left, Expr right) {
        return apply(Op.INT_LT, left, right);
    }

    public static Expr atMost(Expr left, Expr right) {
        return apply(Op.INT_LE, left, right);
    }

    public static Expr equal(Expr left, Expr right) {
        return left.equals(right) ? Literal.TRUE : apply(Op.EQ, left, right);
    }

    public static Expr between(Expr least, Expr value, Expr greatest) {
        return and(atMost(least, value), atMost(value, greatest));
    }

    public static Expr and(Expr left, Expr right) {
        return left.equals(Literal.FALSE) || right.equals(Literal.FALSE) ? Literal.FALSE : Exprs.and(left, right);
    }

    public static Expr or(Expr left, Expr right) {
        if (left.equals(Literal.FALSE) || right.equals(Literal.TRUE)) {
            return right;
        }
        return right.equals(Literal.FALSE) || left.equals(Literal.TRUE) ? left : Op.OR.of(left, right);
    }

    public static Expr any(List<Expr> disjuncts) {
        return disjuncts.stream().reduce(Literal.FALSE, Terms::or);
    }

    public static Expr implies(Expr premise, Expr conclusion) {
        if (conclusion.equals(Literal.FALSE)) {
            return Exprs.not(premise);
        }
        return premise.equals(Literal.FALSE) || conclusion.equals(Literal.TRUE)
                ? Literal.TRUE
                : Exprs.implies(premise, conclusion);
    }

    public static Expr choose(Expr test, Expr whenTrue, Expr whenFalse) {
        return test instanceof Literal
                ? (test.equals(Literal.TRUE) ? whenTrue : whenFalse)
                : apply(Op.ITE, test, whenTrue, whenFalse);
    }

    /** Closes a formula over those of the variables that it mentions. */
    public static Expr forall(List<Expr.Var> variables, Expr body) {
        return Exprs.forall(Lists.filter(variables, Exprs.freeVariables(body)::contains), List.of(), body);
    }

    /** The elements of an array that holds this value everywhere. */
    public static Expr filled(Expr value) {
        return new Expr.App(Op.CONST_MAP, List.of(value), new Type.MapOf(Basic.INT, value.type()));
    }
}
