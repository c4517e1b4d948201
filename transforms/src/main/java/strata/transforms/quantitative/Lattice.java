package strata.transforms.quantitative;

import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.meta.Direction;

/** The operations on extended values. Those with a direction are given for a lower bound, and are dual for an upper one. */
record Lattice(Terms terms, Numbers numbers) {
    Value.Extended of(Expr infinite, Expr finite) {
        return infinite.equals(Literal.TRUE) ? Value.Extended.INFINITY : new Value.Extended(infinite, finite);
    }

    Value.Extended ite(Expr condition, Value.Extended whenTrue, Value.Extended whenFalse) {
        return of(
                terms.ite(condition, whenTrue.infinite(), whenFalse.infinite()),
                whenTrue.equals(Value.Extended.INFINITY)
                        ? whenFalse.finite()
                        : whenFalse.equals(Value.Extended.INFINITY)
                                ? whenTrue.finite()
                                : numbers.ite(condition, whenTrue.finite(), whenFalse.finite()));
    }

    Expr atMost(Value.Extended left, Value.Extended right) {
        return terms.or(
                right.infinite(), terms.and(terms.not(left.infinite()), numbers.atMost(left.finite(), right.finite())));
    }

    /** Whether {@code bound} is a bound on {@code value}. */
    Expr bounds(Direction direction, Value.Extended bound, Value.Extended value) {
        return direction == Direction.LOWER ? atMost(bound, value) : atMost(value, bound);
    }

    Value.Extended add(Value.Extended left, Value.Extended right) {
        return of(
                terms.or(left.infinite(), right.infinite()),
                numbers.unsigned(numbers.add(left.finite(), right.finite())));
    }

    Value.Extended subtract(Value.Extended left, Value.Extended right) {
        return ite(
                right.infinite(),
                Value.Extended.ZERO,
                of(left.infinite(), numbers.truncate(numbers.subtract(left.finite(), right.finite()))));
    }

    Value.Extended multiply(Value.Extended left, Value.Extended right) {
        return of(
                terms.or(absorbs(left, right), absorbs(right, left)), numbers.multiply(left.finite(), right.finite()));
    }

    private Expr absorbs(Value.Extended factor, Value.Extended other) {
        if (factor.infinite().equals(Literal.FALSE)) {
            return Literal.FALSE;
        }
        Expr positive = numbers.less(Numbers.zero(Basic.REAL), other.finite());

        return terms.and(factor.infinite(), terms.or(other.infinite(), positive));
    }

    /** The minimum. */
    Value.Extended meet(Direction direction, Value.Extended left, Value.Extended right) {
        if (left.isBoolean() || right.isBoolean()) {
            Value.Extended flag = left.isBoolean() ? left : right;
            Value.Extended other = left.isBoolean() ? right : left;
            return direction == Direction.LOWER
                    ? ite(flag.infinite(), other, Value.Extended.ZERO)
                    : ite(flag.infinite(), Value.Extended.INFINITY, other);
        }
        if (bounds(direction, right, left).equals(Literal.TRUE)) {
            return right;
        }
        Expr chosen = numbers.ite(bounds(direction, left, right), left.finite(), right.finite());
        if (left.infinite().equals(Literal.FALSE) && right.infinite().equals(Literal.FALSE)) {
            numbers.limited(chosen, numbers.interval(left.finite()).meet(direction, numbers.interval(right.finite())));
        }
        return of(
                direction == Direction.LOWER
                        ? terms.and(left.infinite(), right.infinite())
                        : terms.or(left.infinite(), right.infinite()),
                chosen);
    }

    /** Infinity if the premise is at most the value, else the value. */
    Value.Extended implies(Direction direction, Value.Extended premise, Value.Extended value) {
        Expr vacuous = !premise.isBoolean()
                ? bounds(direction, premise, value)
                : direction == Direction.LOWER ? terms.not(premise.infinite()) : premise.infinite();
        return ite(vacuous, Value.Extended.neutral(direction), value);
    }

    /** Infinity if the bound is at most the value, else 0. */
    Value.Extended compare(Direction direction, Value.Extended bound, Value.Extended value) {
        return ite(
                bounds(direction, bound, value),
                Value.Extended.neutral(direction),
                Value.Extended.neutral(direction.dual()));
    }
}
