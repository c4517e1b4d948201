package strata.driver.infer.expectation;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;

/** Runs probabilistic code on values as far as a loop, and gives all its outcomes with their exact probabilities. */
final class Outcomes {
    static final Rational ZERO = Rational.of(BigInteger.ZERO);
    static final Rational ONE = Rational.of(BigInteger.ONE);
    private static final int MAX_OUTCOMES = 2_000;

    /** Thrown at what has no single value here: a choice, a call, an unset variable, a function. */
    static final class Beyond extends RuntimeException {
        Beyond() {
            super(null, null, false, false);
        }
    }

    /** A run that has come to the head of the loop at this place. */
    record Arrival(Range loop, Map<Expr.Var, Literal> state) {
        /** A map's own hash is a sum, on which small numbers collide. */
        @Override
        public int hashCode() {
            return state.entrySet().stream()
                    .mapToInt(entry -> Integer.reverse(entry.hashCode() * 0x9E37_79B9) * 0x85EB_CA6B)
                    .sum();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Arrival arrival && loop.equals(arrival.loop) && state.equals(arrival.state);
        }
    }

    /** The states in which the code ends, the runs that come to a loop instead, and the expected reward on the way. */
    record Spread(Map<Map<Expr.Var, Literal>, Rational> states, Map<Arrival, Rational> arrivals, Rational reward) {}

    private final Map<Arrival, Rational> arrivals = new LinkedHashMap<>();
    private Rational reward = ZERO;

    private Outcomes() {}

    /** The states hold only the kept variables. */
    static Spread of(List<Stmt> code, Map<Expr.Var, Literal> state, Collection<Expr.Var> kept) {
        Outcomes run = new Outcomes();
        Map<Map<Expr.Var, Literal>, Rational> ends = new LinkedHashMap<>();
        run.all(code, Map.of(state, ONE)).forEach((end, weight) -> {
            Map<Expr.Var, Literal> part = new HashMap<>(end);
            part.keySet().retainAll(kept);
            ends.merge(part, weight, Rational::add);
        });
        return new Spread(ends, run.arrivals, run.reward);
    }

    private Map<Map<Expr.Var, Literal>, Rational> all(List<Stmt> code, Map<Map<Expr.Var, Literal>, Rational> start) {
        Map<Map<Expr.Var, Literal>, Rational> states = start;
        for (Stmt statement : code) {
            Map<Map<Expr.Var, Literal>, Rational> next = new LinkedHashMap<>();
            states.forEach((state, weight) ->
                    step(statement, state, weight).forEach((after, share) -> next.merge(after, share, Rational::add)));
            next.values().removeIf(weight -> weight.signum() == 0);
            if (next.size() > MAX_OUTCOMES) {
                throw new Beyond();
            }
            states = next;
        }
        return states;
    }

    private Map<Map<Expr.Var, Literal>, Rational> step(Stmt statement, Map<Expr.Var, Literal> state, Rational weight) {
        return switch (statement) {
            case Stmt.Declare declare ->
                Map.of(
                        declare.value() == null
                                ? state
                                : with(state, declare.variable(), value(declare.value(), state)),
                        weight);
            case Stmt.Assign assign -> Map.of(with(state, assign.target(), value(assign.value(), state)), weight);
            case Stmt.If branch
            when branch.condition() != null ->
                all(holds(branch.condition(), state) ? branch.whenTrue() : branch.whenFalse(), Map.of(state, weight));
            case Stmt.Quantitative step
            when step.effect() == Effect.LOOP -> {
                arrivals.merge(new Arrival(step.place(), state), weight, Rational::add);
                yield Map.of();
            }
            case Stmt.Quantitative step
            when step.effect() == Effect.WEIGH -> Map.of(state, weight.multiply(finite(step.operand(0), state)));
            case Stmt.Quantitative step
            when step.effect() == Effect.TICK -> {
                reward = reward.add(weight.multiply(finite(step.operand(0), state)));
                yield Map.of(state, weight);
            }
            case Stmt.Quantitative step
            when step.effect() == Effect.SAMPLE -> {
                Map<Map<Expr.Var, Literal>, Rational> drawn = new LinkedHashMap<>();
                for (int i = 0; i < step.operands().size(); i += 2) {
                    drawn.merge(
                            with(state, step.targets().getFirst(), value(step.operand(i + 1), state)),
                            weight.multiply(finite(step.operand(i), state)),
                            Rational::add);
                }
                yield drawn;
            }
            default -> throw new Beyond();
        };
    }

    private static Map<Expr.Var, Literal> with(Map<Expr.Var, Literal> state, Expr.Var variable, Literal value) {
        Map<Expr.Var, Literal> changed = new HashMap<>(state);
        changed.put(variable, value);
        return changed;
    }

    static boolean holds(Expr condition, Map<Expr.Var, Literal> state) {
        return value(condition, state).equals(Literal.TRUE);
    }

    static Rational finite(Expr expectation, Map<Expr.Var, Literal> state) {
        return amount(expectation, state).orElseThrow(Beyond::new);
    }

    /** Empty for infinity. */
    static Optional<Rational> amount(Expr expectation, Map<Expr.Var, Literal> state) {
        if (expectation instanceof Expr.Let let && let.variable().type() != Basic.EREAL) {
            return amount(let.body(), with(state, let.variable(), value(let.value(), state)));
        }
        if (!(expectation instanceof Expr.App app && app.head() instanceof Op op)) {
            throw new Beyond();
        }
        return switch (Objects.requireNonNull(op)) {
            case EREAL_INFINITY -> Optional.empty();
            case EREAL_OF -> Optional.of(truncated(((Literal.Real) value(app.argument(0), state)).value()));
            case ITE -> amount(app.argument(holds(app.argument(0), state) ? 1 : 2), state);
            default ->
                combined(
                        op,
                        amount(app.argument(0), state),
                        amount(app.arguments().getLast(), state));
        };
    }

    private static Optional<Rational> combined(Op op, Optional<Rational> left, Optional<Rational> right) {
        return switch (op) {
            case EREAL_ADD -> left.flatMap(one -> right.map(one::add));
            case EREAL_MUL ->
                left.equals(Optional.of(ZERO)) || right.equals(Optional.of(ZERO))
                        ? Optional.of(ZERO)
                        : left.flatMap(one -> right.map(one::multiply));
            case EREAL_SUB ->
                right.isEmpty()
                        ? Optional.of(ZERO)
                        : left.map(one -> truncated(one.add(right.get().negate())));
            case EREAL_MIN -> Stream.concat(left.stream(), right.stream()).min(Comparator.naturalOrder());
            case EREAL_MAX -> left.flatMap(one -> right.map(other -> one.compareTo(other) < 0 ? other : one));
            default -> throw new Beyond();
        };
    }

    static double real(Rational value) {
        int excess = Math.max(0, value.denominator().bitLength() - Double.MAX_EXPONENT / 2);
        return value.numerator().shiftRight(excess).doubleValue()
                / value.denominator().shiftRight(excess).doubleValue();
    }

    /** Infinity included. */
    static double real(Expr expectation, Map<Expr.Var, Literal> state) {
        return amount(expectation, state).map(Outcomes::real).orElse(Double.POSITIVE_INFINITY);
    }

    private static Rational truncated(Rational value) {
        return value.signum() < 0 ? ZERO : value;
    }

    static Literal value(Expr term, Map<Expr.Var, Literal> state) {
        return switch (term) {
            case Literal literal -> literal;
            case Expr.Var variable -> Optional.ofNullable(state.get(variable)).orElseThrow(Beyond::new);
            case Expr.At at -> value(at.inner(), state);
            case Expr.Let let -> value(let.body(), with(state, let.variable(), value(let.value(), state)));
            case Expr.App app
            when app.head() == Op.ITE -> value(app.argument(holds(app.argument(0), state) ? 1 : 2), state);
            case Expr.App app
            when app.head() == Op.INT_TRUNCATE ->
                new Literal.Int(
                        ((Literal.Int) value(app.argument(0), state)).value().max(BigInteger.ZERO));
            case Expr.App app
            when app.head() == Op.REAL_TRUNCATE ->
                new Literal.Real(truncated(((Literal.Real) value(app.argument(0), state)).value()));
            case Expr.App app
            when app.head() instanceof Op op ->
                Folding.fold(op, Lists.map(app.arguments(), argument -> value(argument, state)), app.type())
                        .orElseThrow(Beyond::new);
            default -> throw new Beyond();
        };
    }
}
