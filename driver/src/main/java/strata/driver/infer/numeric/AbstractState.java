package strata.driver.infer.numeric;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** What is known of some cells: intervals, differences and congruences. A Boolean is 0 or 1. Each operation gives a new state. */
final class AbstractState {
    /** Each cell's number in the zone. Other cells may hold anything. */
    private final Map<Expr, Integer> numbers;

    private final Zone zone;
    private final Map<Expr, Congruence> congruences;

    AbstractState(List<Expr> cells) {
        this(
                Lists.zip(cells, IntStream.rangeClosed(1, cells.size()).boxed().toList()),
                new Zone(cells.size() + 1),
                new HashMap<>());
    }

    private AbstractState(Map<Expr, Integer> numbers, Zone zone, Map<Expr, Congruence> congruences) {
        this.numbers = numbers;
        this.zone = zone;
        this.congruences = congruences;
    }

    private AbstractState copy() {
        return new AbstractState(numbers, zone.copy(), new HashMap<>(congruences));
    }

    AbstractState join(AbstractState other) {
        return new AbstractState(numbers, zone.join(other.zone), joinedCongruences(other));
    }

    AbstractState widen(AbstractState later) {
        return new AbstractState(numbers, zone.widen(later.zone), joinedCongruences(later));
    }

    private Map<Expr, Congruence> joinedCongruences(AbstractState other) {
        Map<Expr, Congruence> joined = new HashMap<>();
        congruences.forEach(
                (cell, own) -> joined.put(cell, own.join(other.congruences.getOrDefault(cell, Congruence.ANY))));
        return joined;
    }

    boolean isSame(AbstractState other) {
        return zone.isSame(other.zone) && congruences.equals(other.congruences);
    }

    AbstractState forget(List<Expr> cells) {
        AbstractState after = copy();
        for (Expr cell : Lists.filter(cells, numbers::containsKey)) {
            after.zone.forget(number(cell));
            after.congruences.remove(cell);
        }
        return after;
    }

    private int number(Expr cell) {
        return requireNonNull(numbers.get(cell));
    }

    Optional<AbstractState> assign(Expr cell, Expr value) {
        if (!numbers.containsKey(cell) || cell.equals(value)) {
            return Optional.of(this);
        }
        Expr number = value.type() == Basic.BOOL ? Op.ITE.of(value, Literal.of(1), Literal.of(0)) : value;
        if (number instanceof Expr.App choice && choice.head() == Op.ITE) {
            return either(
                    assume(choice.argument(0)).flatMap(state -> state.assign(cell, choice.argument(1))),
                    assume(Formulas.not(choice.argument(0))).flatMap(state -> state.assign(cell, choice.argument(2))));
        }
        Polynomial sum = Polynomial.of(number);
        AbstractState after = forget(List.of(cell));
        after.congruences.put(cell, congruence(sum));
        int target = number(cell);
        after.zone.constrain(target, 0, upper(sum));
        after.zone.constrain(0, target, upper(sum.negated()));
        List<Expr> factors = sum.factors();
        if (factors.size() == 1
                && numbers.containsKey(factors.getFirst())
                && sum.minus(Polynomial.of(factors.getFirst())).isConstant()) {
            after.zone.shift(target, zone, number(factors.getFirst()), sum.constant());
            return Optional.of(after);
        }
        // Of a value that reads no cell, only the interval is known.
        if (Collections.disjoint(Lists.flatMap(factors, Cells::leaves), numbers.keySet())) {
            return Optional.of(after);
        }
        numbers.forEach((other, position) -> {
            if (position != target && other.type() == Basic.INT) {
                Polynomial difference = sum.minus(Polynomial.of(other));
                after.zone.constrain(target, position, upper(difference));
                after.zone.constrain(position, target, upper(difference.negated()));
            }
        });
        return Optional.of(after);
    }

    static Optional<AbstractState> either(Optional<AbstractState> one, Optional<AbstractState> other) {
        return one.isPresent() && other.isPresent() ? Optional.of(one.get().join(other.get())) : one.or(() -> other);
    }

    /** Empty if the condition cannot hold. */
    Optional<AbstractState> assume(Expr condition) {
        if (condition instanceof Literal.Bool(boolean value)) {
            return value ? Optional.of(this) : Optional.empty();
        }
        List<Expr> parts = condition.children();
        if (Formulas.is(condition, Op.AND)) {
            return assume(parts.getFirst()).flatMap(state -> state.assume(parts.getLast()));
        }
        if (Formulas.is(condition, Op.OR) || Formulas.is(condition, Op.IMPLIES)) {
            return either(
                    assume(Formulas.is(condition, Op.OR) ? parts.getFirst() : Formulas.not(parts.getFirst())),
                    assume(parts.getLast()));
        }
        if (Formulas.is(condition, Op.NOT)) {
            Expr pushed = Formulas.not(parts.getFirst());
            return Formulas.is(pushed, Op.NOT) ? truth(parts.getFirst(), 0) : assume(pushed);
        }
        Optional<Comparison> comparison = Comparison.of(condition);
        return comparison.isPresent() ? assume(comparison.get()) : truth(condition, 1);
    }

    private Optional<AbstractState> truth(Expr cell, long value) {
        if (!numbers.containsKey(cell)) {
            return Optional.of(this);
        }
        AbstractState after = copy();
        return after.zone.constrain(number(cell), 0, value) && after.zone.constrain(0, number(cell), -value)
                ? Optional.of(after)
                : Optional.empty();
    }

    private Optional<AbstractState> assume(Comparison comparison) {
        Polynomial difference = comparison.difference();
        return switch (comparison.relation()) {
            case AT_MOST -> atMostZero(difference);
            case EQUAL -> atMostZero(difference).flatMap(state -> state.atMostZero(difference.negated()));
            case UNEQUAL ->
                either(
                        atMostZero(difference.plus(1)),
                        atMostZero(difference.negated().plus(1)));
        };
    }

    /** Bounds each cell and each difference in the sum by the least that the rest can be. */
    private Optional<AbstractState> atMostZero(Polynomial sum) {
        AbstractState after = copy();
        boolean possible = upper(sum.negated()) >= 0;
        for (Expr plus : withCoefficient(sum, 1)) {
            for (Expr minus : withCoefficient(sum, -1)) {
                Polynomial rest = sum.minus(Polynomial.of(plus)).plus(Polynomial.of(minus));
                possible &= after.zone.constrain(
                        numbers.getOrDefault(plus, 0), numbers.getOrDefault(minus, 0), upper(rest.negated()));
            }
        }
        return possible ? Optional.of(after) : Optional.empty();
    }

    /** The cells with this coefficient, and last 0. */
    private List<Expr> withCoefficient(Polynomial sum, long coefficient) {
        return Lists.append(
                Lists.filter(
                        sum.factors(),
                        factor -> numbers.containsKey(factor)
                                && sum.coefficient(factor).equals(BigInteger.valueOf(coefficient))),
                Literal.of(0));
    }

    /** The most that a sum can be, as one difference and the intervals of its other terms. */
    private long upper(Polynomial sum) {
        List<Expr> plus = withCoefficient(sum, 1);
        List<Expr> minus = withCoefficient(sum, -1);
        long best = termwise(sum);
        for (Expr x : plus.subList(0, plus.size() - 1)) {
            for (Expr y : minus.subList(0, minus.size() - 1)) {
                long difference = zone.bound(number(x), number(y));
                if (difference < Zone.NONE) {
                    best = Math.min(
                            best,
                            Zone.plus(
                                    difference,
                                    termwise(sum.minus(Polynomial.of(x)).plus(Polynomial.of(y)))));
                }
            }
        }
        return best;
    }

    private long termwise(Polynomial sum) {
        long total = 0;
        for (Map.Entry<List<Expr>, BigInteger> term : sum.terms().entrySet()) {
            long extreme = extreme(term.getKey(), term.getValue().signum());
            total = Zone.plus(
                    total,
                    extreme >= Zone.NONE
                            ? extreme
                            : Zone.of(term.getValue().abs().multiply(BigInteger.valueOf(extreme))));
        }
        return total;
    }

    /** The most that a product can be after multiplying it by a sign. */
    private long extreme(List<Expr> factors, int sign) {
        if (factors.size() != 1) {
            return factors.isEmpty()
                    ? sign
                    : sign < 0 && factors.stream().allMatch(factor -> extreme(List.of(factor), -1) <= 0)
                            ? 0
                            : Zone.NONE;
        }
        Expr factor = factors.getFirst();
        if (numbers.containsKey(factor)) {
            return sign > 0 ? zone.bound(number(factor), 0) : zone.bound(0, number(factor));
        }
        if (factor instanceof Expr.App app
                && Cells.isArithmetic(app)
                && app.arguments().getLast() instanceof Literal.Int(BigInteger divisor)
                && divisor.signum() > 0) {
            Polynomial dividend = app.head() == Op.ITE ? Polynomial.ZERO : Polynomial.of(app.argument(0));
            long most = upper(dividend.times(BigInteger.valueOf(sign)));
            if (app.head() == Op.INT_MOD || app.head() == Op.INT_MOD_T) {
                return sign < 0 && (app.head() == Op.INT_MOD || most <= 0)
                        ? 0
                        : Zone.of(divisor.subtract(BigInteger.ONE));
            }
            if ((app.head() == Op.INT_DIV || app.head() == Op.INT_DIV_T) && most < Zone.NONE) {
                return Math.ceilDiv(most, Zone.of(divisor));
            }
        }
        return Zone.NONE;
    }

    private Congruence congruence(Polynomial sum) {
        Congruence total = Congruence.of(BigInteger.ZERO);
        for (Map.Entry<List<Expr>, BigInteger> term : sum.terms().entrySet()) {
            total = total.plus(term.getKey().stream()
                    .map(factor -> congruences.getOrDefault(factor, Congruence.ANY))
                    .reduce(Congruence.of(term.getValue()), Congruence::times));
        }
        return total.remainder().bitLength() > Long.SIZE ? Congruence.ANY : total;
    }

    /** What is known of these cells, without the differences that follow from intervals. */
    List<Expr> facts(List<Expr> wanted) {
        List<Expr> cells = Lists.filter(wanted, numbers::containsKey);
        List<Expr> facts = new ArrayList<>();
        for (Expr cell : cells) {
            int x = number(cell);
            if (cell.type() == Basic.BOOL) {
                facts.add(zone.bound(x, 0) <= 0 ? Exprs.not(cell) : zone.bound(0, x) < 0 ? cell : Literal.TRUE);
                continue;
            }
            bounded(Polynomial.of(cell), zone.bound(x, 0), zone.bound(0, x), facts);
            bounded(Polynomial.of(cell).negated(), zone.bound(0, x), zone.bound(x, 0), facts);
            congruences.getOrDefault(cell, Congruence.ANY).on(cell).ifPresent(facts::add);
            for (Expr other : Lists.filter(cells, each -> each.type() == Basic.INT && !each.equals(cell))) {
                int y = number(other);
                if (zone.bound(x, y) < Zone.plus(zone.bound(x, 0), zone.bound(0, y))) {
                    bounded(Polynomial.of(cell).minus(Polynomial.of(other)), zone.bound(x, y), zone.bound(y, x), facts);
                }
            }
        }
        return facts;
    }

    private static void bounded(Polynomial sum, long most, long mostOfNegation, List<Expr> facts) {
        if (most < Zone.NONE) {
            facts.add(Comparison.atMost(sum, Polynomial.constant(most)));
            facts.add(most == -mostOfNegation ? Comparison.equal(sum, Polynomial.constant(most)) : Literal.TRUE);
        }
    }
}
