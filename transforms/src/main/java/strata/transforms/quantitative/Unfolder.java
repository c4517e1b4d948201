package strata.transforms.quantitative;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/**
 * Computes a body's expected value by running it forward on symbolic states. Runs that reach a point in the same state share
 * one term, and a branch whose condition folds to a constant is never entered.
 */
final class Unfolder {
    private static final int MAX_STATES = 2_000_000;

    /**
     * How a body is being read.
     *
     * @param end the direction whose neutral value follows the body
     * @param rough if not null, the value may be replaced by a cheaper bound of this direction on it
     */
    private record Reading(
            Position position, Direction end, @Nullable Direction rough) {
        Reading at(Position inner) {
            return new Reading(inner, end, rough);
        }
    }

    private record Visit(Point point, List<Value> state, Reading reading) {}

    /** Both sides of a rule's inequality in one state. */
    record Comparison(Metadata rule, Value.Extended bound, Value.Extended value) {}

    private final Evaluator evaluator;
    private final Lattice lattice;
    private final Direction direction;
    private final Set<String> unsigned;
    private final Range place;
    private final Map<Visit, Map<String, Value>> witnesses = new HashMap<>();
    private final Map<Value, String> witnessNames = new LinkedHashMap<>();
    private final Map<Visit, Value.Extended> known = new HashMap<>();
    private final List<Comparison> comparisons = new ArrayList<>();
    private Predicate<Stmt> skipped = statement -> false;

    Unfolder(Evaluator evaluator, Procedure procedure) {
        this.evaluator = evaluator;
        this.lattice = evaluator.lattice;
        this.direction = Claim.of(procedure).direction();
        this.unsigned = Set.copyOf(procedure.metadata().unsigned());
        this.place = procedure.place();
    }

    /** The value without some assertions. Successive calls use the same free variables. */
    Value.Extended value(Point start, Map<String, Value> state, Predicate<Stmt> without) {
        skipped = without;
        known.clear();
        comparisons.clear();
        return from(start, state, new Reading(Position.of(direction), direction, null));
    }

    /** The free variables that stand for havocs, by what to call them. */
    Map<Value, String> witnesses() {
        return witnessNames;
    }

    List<Comparison> comparisons() {
        return List.copyOf(comparisons);
    }

    private Value.Extended from(Point point, Map<String, Value> state, Reading reading) {
        Stmt statement = point.statement;
        if (statement == null) {
            return Value.Extended.neutral(reading.end());
        }
        Visit visit = new Visit(
                point,
                Lists.map(
                        point.live,
                        name -> Optional.ofNullable(state.get(name))
                                .orElseThrow(() -> Refusal.unsupported(
                                        place, "a quantitative procedure cannot use a global variable"))),
                reading);
        Value.Extended value = known.get(visit);
        if (value == null) {
            if (known.size() > MAX_STATES) {
                throw Refusal.unsupported(place, "this unfolds to more than " + MAX_STATES + " states");
            }
            value = new Step(visit, state).through(statement);
            known.put(visit, value);
        }
        return value;
    }

    /** One statement in one state. */
    private final class Step {
        private final Visit visit;
        private final Map<String, Value> state;
        private final Reading reading;
        private final Position position;

        Step(Visit visit, Map<String, Value> state) {
            this.visit = visit;
            this.state = state;
            this.reading = visit.reading();
            this.position = reading.position();
        }

        private Value.Extended next(int branch, Map<String, Value> changed, Position inner) {
            return from(visit.point().next.get(branch), changed, reading.at(inner));
        }

        /** What is not monotone needs the exact value. */
        private Value.Extended exactly(int branch, Position inner, Direction end) {
            return from(visit.point().next.get(branch), state, new Reading(inner, end, null));
        }

        private Value.Extended branch(int branch) {
            return next(branch, state, position);
        }

        private Value.Extended where(Expr condition, int branch, Position inner) {
            return next(branch, new Learning(lattice.terms(), lattice.numbers()).assuming(condition, state), inner);
        }

        Value.Extended through(Stmt statement) {
            return switch (statement) {
                case Stmt.Declare declare ->
                    declare.value() == null
                            ? havoc(reading.end(), List.of(declare.variable()), declare.metadata())
                            : assign(declare.variable(), declare.value(), position);
                case Stmt.Assign assign -> assign(assign.target(), assign.value(), position);
                case Stmt.If choice -> {
                    Expr condition = evaluator.plain(requireNonNull(choice.condition()), state);
                    yield condition instanceof Literal.Bool(boolean holds)
                            ? branch(holds ? 0 : 1)
                            : lattice.ite(
                                    condition,
                                    where(condition, 0, position),
                                    where(lattice.terms().not(condition), 1, position));
                }
                case Stmt.Quantitative step -> skipped.test(step) ? branch(0) : quantitative(step);
                default -> throw new IllegalStateException("not a quantitative statement: " + statement.place());
            };
        }

        private Value.Extended assign(Expr.Var target, Expr expr, Position inner) {
            Value value = evaluator.value(expr, state, Position.OTHER);
            return next(
                    0,
                    Evaluator.with(
                            state, target.name(), unsigned.contains(target.name()) ? evaluator.truncate(value) : value),
                    inner);
        }

        private Value.Extended quantitative(Stmt.Quantitative step) {
            return switch (step.effect()) {
                case ASSERT -> meet(Direction.LOWER, step.operand(0));
                case COASSERT -> meet(Direction.UPPER, step.operand(0));
                case ASSUME -> assume(Direction.LOWER, step.operand(0));
                case COASSUME -> assume(Direction.UPPER, step.operand(0));
                case COMPARE -> compare(Direction.LOWER, step.operand(0), step.metadata());
                case COCOMPARE -> compare(Direction.UPPER, step.operand(0), step.metadata());
                case VALIDATE -> compare(Direction.LOWER, Ereals.INFINITY, step.metadata());
                case COVALIDATE -> compare(Direction.UPPER, Ereals.ZERO, step.metadata());
                case NEGATE ->
                    lattice.compare(
                            Direction.LOWER,
                            exactly(0, position.against(Direction.LOWER), reading.end()),
                            Value.Extended.ZERO);
                case CONEGATE ->
                    lattice.compare(
                            Direction.UPPER,
                            exactly(0, position.against(Direction.UPPER), reading.end()),
                            Value.Extended.INFINITY);
                case HAVOC -> havoc(Direction.LOWER, step.targets(), step.metadata());
                case COHAVOC -> havoc(Direction.UPPER, step.targets(), step.metadata());
                case DEMONIC -> lattice.meet(Direction.LOWER, branch(0), branch(1));
                case ANGELIC -> lattice.meet(Direction.UPPER, branch(0), branch(1));
                case SUM -> lattice.add(branch(0), branch(1));
                case ENTAILS ->
                    lattice.compare(
                            Direction.LOWER,
                            exactly(0, position.against(Direction.LOWER), Direction.UPPER),
                            exactly(1, position.only(Direction.LOWER), Direction.LOWER));
                case TICK -> lattice.add(evaluator.extended(step.operand(0), state, Position.OTHER), branch(0));
                case WEIGH -> weighted(step.operand(0), inner -> next(0, state, inner));
                case SAMPLE ->
                    IntStream.range(0, step.operands().size() / 2)
                            .mapToObj(i -> weighted(
                                    step.operand(2 * i),
                                    inner -> assign(step.targets().getFirst(), step.operand(2 * i + 1), inner)))
                            .reduce(Value.Extended.ZERO, lattice::add);
                case LOOP, K_INDUCTION, UNROLL, OMEGA, OST, PAST, AST ->
                    throw new IllegalStateException("a loop is left at " + step.place());
            };
        }

        private Value.Extended weighted(Expr weight, Function<Position, Value.Extended> rest) {
            Value.Extended factor = evaluator.extended(weight, state, Position.OTHER);
            return factor.equals(Value.Extended.ZERO)
                    ? factor
                    : lattice.multiply(factor, rest.apply(position.times(factor)));
        }

        private Value.Extended meet(Direction side, Expr operand) {
            Value.Extended limit = evaluator.extended(operand, state, Position.OTHER);
            return limit.equals(Value.Extended.neutral(side.dual())) || reading.rough() == side.dual()
                    ? limit
                    : lattice.meet(side, limit, branch(0));
        }

        private Value.Extended assume(Direction side, Expr operand) {
            Value.Extended premise = evaluator.extended(operand, state, Position.OTHER);
            return premise.equals(Value.Extended.neutral(side.dual()))
                    ? Value.Extended.neutral(side)
                    : lattice.implies(
                            side, premise, next(0, state, premise.isBoolean() ? position : position.only(side)));
        }

        private Value.Extended compare(Direction side, Expr operand, Metadata metadata) {
            Value.Extended bound = evaluator.extended(operand, state, Position.OTHER);
            Position inner = position.only(side);
            Numbers.Step step = lattice.numbers().step(bound.finite()).orElse(null);
            if (step != null) {
                // A bound with two cases is checked case by case, as each may fix variables or be met by limits alone.
                Value.Extended whenTrue = inCase(side, step.condition(), lattice.of(bound.infinite(), step.whenTrue()));
                Value.Extended whenFalse = inCase(
                        side, lattice.terms().not(step.condition()), lattice.of(bound.infinite(), step.whenFalse()));
                comparisons.add(new Comparison(metadata, bound, lattice.ite(step.condition(), whenTrue, whenFalse)));
                return lattice.ite(
                        step.condition(),
                        lattice.compare(side, lattice.of(bound.infinite(), step.whenTrue()), whenTrue),
                        lattice.compare(side, lattice.of(bound.infinite(), step.whenFalse()), whenFalse));
            }
            Value.Extended value = bound.equals(Value.Extended.neutral(side.dual())) ? bound : next(0, state, inner);
            comparisons.add(new Comparison(metadata, bound, value));
            return lattice.compare(side, bound, value);
        }

        /** Something that the bound bounds exactly when it bounds the value. A rough value spares the deeper rounds of k-induction. */
        private Value.Extended inCase(Direction side, Expr condition, Value.Extended bound) {
            Map<String, Value> learned = new Learning(lattice.terms(), lattice.numbers()).assuming(condition, state);
            Position inner = position.only(side);
            if (reading.rough() == null) {
                Value.Extended rough =
                        from(visit.point().next.getFirst(), learned, new Reading(inner, reading.end(), side));
                if (lattice.bounds(side, bound, rough).equals(Literal.TRUE)) {
                    return rough;
                }
            }
            return next(0, learned, inner);
        }

        private Value.Extended havoc(Direction side, List<Expr.Var> targets, Metadata metadata) {
            List<Expr.Var> read = Lists.filter(
                    targets, target -> visit.point().next.getFirst().live.contains(target.name()));
            if (position != Position.of(side)) {
                return exhaust(side, read, state);
            }
            Map<String, Value> changed = new HashMap<>(state);
            changed.putAll(witnesses.computeIfAbsent(
                    visit,
                    unused -> Lists.zip(Lists.map(read, Expr.Var::name), Lists.map(read, target -> {
                        Value witness = evaluator.extrema.free(target, unsigned.contains(target.name()));
                        if (!metadata.has(Key.GENERATED)) {
                            witnessNames.put(
                                    witness,
                                    target.name()
                                            + (metadata.kind().isPresent()
                                                    ? " at the loop's head"
                                                    : " at line "
                                                            + metadata.place().line()));
                        }
                        return witness;
                    }))));
            return next(0, changed, position);
        }

        /** Booleans are tried both ways; the other variables are bound. */
        private Value.Extended exhaust(Direction side, List<Expr.Var> targets, Map<String, Value> current) {
            Optional<Expr.Var> flag = targets.stream()
                    .filter(target -> target.type() == Basic.BOOL)
                    .findFirst();
            if (flag.isPresent()) {
                Function<Literal, Value.Extended> when = value -> exhaust(
                        side,
                        Lists.filter(targets, target -> !target.equals(flag.get())),
                        Evaluator.with(current, flag.get().name(), new Value.Plain(value)));
                return lattice.meet(side, when.apply(Literal.TRUE), when.apply(Literal.FALSE));
            }
            if (targets.isEmpty()) {
                return next(0, current, position);
            }
            List<Extrema.Unknown> bound =
                    Lists.map(targets, target -> evaluator.extrema.unknown(target, unsigned.contains(target.name())));
            Map<String, Value> inner = new HashMap<>(current);
            inner.putAll(Lists.zip(Lists.map(targets, Expr.Var::name), Lists.map(bound, Extrema.Unknown::value)));
            return evaluator.extrema.extremum(side, bound, () -> next(0, inner, Position.OTHER));
        }
    }
}
