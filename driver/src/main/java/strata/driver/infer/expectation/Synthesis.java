package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import strata.backends.limit.Deadline;
import strata.backends.solver.LinearProgram;
import strata.backends.solver.Z3ForGuessing;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;

/**
 * Looks for an invariant that is linear on each piece of a partition. At a given state, being inductive and being within the bound are
 * linear in the coefficients. So it solves for those, finds a state that the solution gets wrong, and repeats.
 */
final class Synthesis {
    private static final int LIKELY_STATES = 1_500;
    private static final int MAX_ROUNDS = 120;

    /** A sum of unknowns with their factors, plus a constant, that must not be negative. */
    private record Constraint(Map<Integer, Rational> factors, Rational constant) {}

    private final LoopClaim claim;
    private final Partition partition;
    private final Probes probes;
    private final Corners corners;
    /** Those that the linear program has not been given. */
    private final Set<Constraint> pending = new LinkedHashSet<>();

    private Optional<Map<Expr.Var, Literal>> lastInput = Optional.empty();
    private Optional<Map<Expr.Var, Literal>> lastState = Optional.empty();
    private final List<Expr.Var> integers;
    /** The number of each piece's first unknown: its constant, which a factor for each integer follows. */
    private final Map<List<Integer>, Integer> pieces = new LinkedHashMap<>();

    Synthesis(LoopClaim claim, Partition partition, Probes probes) {
        this.claim = claim;
        this.partition = partition;
        this.probes = probes;
        corners = new Corners(claim, partition);
        integers = Lists.filter(claim.variables, variable -> variable.type() == Basic.INT);
    }

    Optional<Expr> invariant(Z3ForGuessing z3, Deadline deadline) {
        LoopClaim.likelyInputs(claim.procedure, LIKELY_STATES / 5)
                .forEach(input -> pending.addAll(withinTheBound(input)));
        LoopClaim.states(claim.variables, corners::values, LIKELY_STATES)
                .forEach(state -> pending.addAll(inductive(state)));
        List<Rational> solution = List.of();
        try (LinearProgram program = new LinearProgram(z3)) {
            for (int round = 0; round < MAX_ROUNDS && !deadline.hasPassed(); round++) {
                List<Constraint> broken = broken(solution);
                if (broken.isEmpty()) {
                    Expr candidate = expectation(solution);
                    int known = pieces.size();
                    if (!learnsFrom(candidate, deadline)) {
                        return Optional.of(candidate);
                    }
                    broken = broken(solution);
                    if (broken.isEmpty() && pieces.size() == known) {
                        break;
                    }
                }
                broken.forEach(pending::remove);
                broken.forEach(constraint -> program.require(constraint.factors(), constraint.constant()));
                Optional<List<Rational>> next = program.solve(pieces.size() * (integers.size() + 1), deadline);
                if (next.isEmpty()) {
                    break;
                }
                solution = next.get();
            }
        }
        return Optional.empty();
    }

    /**
     * Of the constraints on the same unknowns, the one that the solution is furthest from meeting. If any is broken, those that are only
     * just met come too, as the repair would break them next.
     */
    private List<Constraint> broken(List<Rational> solution) {
        Map<Set<Integer>, Map.Entry<Constraint, Rational>> worst = new LinkedHashMap<>();
        for (Constraint constraint : pending) {
            Rational slack = slack(constraint, solution);
            if (slack.signum() <= 0) {
                worst.merge(
                        constraint.factors().keySet(),
                        Map.entry(constraint, slack),
                        (one, other) -> one.getValue().compareTo(other.getValue()) <= 0 ? one : other);
            }
        }
        return worst.values().stream().anyMatch(each -> each.getValue().signum() < 0)
                ? Lists.map(List.copyOf(worst.values()), Map.Entry::getKey)
                : List.of();
    }

    /** Whether the verifier finds the candidate wrong somewhere. */
    private boolean learnsFrom(Expr candidate, Deadline deadline) {
        Optional<Map<Expr.Var, Literal>> input = probes.exceedingTheBound(candidate, deadline);
        input.ifPresent(found -> {
            corners.around(found, lastInput.orElse(found)).stream()
                    .filter(near -> Outcomes.amount(claim.pre, near).isPresent())
                    .forEach(near -> pending.addAll(withinTheBound(near)));
            lastInput = input;
        });
        Optional<Map<Expr.Var, Literal>> state = probes.notInductive(candidate, deadline);
        state.ifPresent(found -> {
            corners.around(found, lastState.orElse(found)).forEach(near -> pending.addAll(inductive(near)));
            lastState = state;
        });
        return input.isPresent() || state.isPresent();
    }

    private List<Constraint> inductive(Map<Expr.Var, Literal> state) {
        if (!Outcomes.holds(claim.guard(), state)) {
            return List.of();
        }
        return atLeast(new Constraint(linear(state, Outcomes.ONE), Outcomes.ZERO), claim.round(state));
    }

    private List<Constraint> withinTheBound(Map<Expr.Var, Literal> input) {
        return atLeast(new Constraint(Map.of(), Outcomes.finite(claim.pre, input)), claim.start(input));
    }

    /** That a sum is at least the expected value of the invariant, which is nowhere negative. */
    private List<Constraint> atLeast(Constraint sum, Outcomes.Spread spread) {
        List<Constraint> constraints = new ArrayList<>();
        Map<Integer, Rational> factors = new TreeMap<>(sum.factors());
        Rational constant = sum.constant().add(spread.reward().negate());
        for (Map.Entry<Map<Expr.Var, Literal>, Rational> end : spread.states().entrySet()) {
            if (Outcomes.holds(claim.guard(), end.getKey())) {
                linear(end.getKey(), end.getValue().negate())
                        .forEach((unknown, factor) -> factors.merge(unknown, factor, Rational::add));
                constraints.add(new Constraint(linear(end.getKey(), Outcomes.ONE), Outcomes.ZERO));
            } else {
                constant = constant.add(end.getValue()
                        .multiply(Outcomes.finite(claim.post, end.getKey()))
                        .negate());
            }
        }
        return Lists.append(constraints, new Constraint(factors, constant));
    }

    private Map<Integer, Rational> linear(Map<Expr.Var, Literal> state, Rational weight) {
        if (!state.keySet().containsAll(claim.variables)) {
            throw new Outcomes.Beyond();
        }
        int first = pieces.computeIfAbsent(partition.pieceOf(state), unused -> pieces.size() * (integers.size() + 1));
        Map<Integer, Rational> factors = new TreeMap<>(Map.of(first, weight));
        for (int i = 0; i < integers.size(); i++) {
            BigInteger value = ((Literal.Int) requireNonNull(state.get(integers.get(i)))).value();
            if (!partition.isAlone(integers.get(i), value)) {
                factors.put(first + 1 + i, weight.multiply(Rational.of(value)));
            }
        }
        return factors;
    }

    private static Rational unknown(List<Rational> solution, int number) {
        return number < solution.size() ? solution.get(number) : Outcomes.ZERO;
    }

    private static Rational slack(Constraint constraint, List<Rational> solution) {
        return constraint.factors().entrySet().stream()
                .map(term -> term.getValue().multiply(unknown(solution, term.getKey())))
                .reduce(constraint.constant(), Rational::add);
    }

    private Expr expectation(List<Rational> solution) {
        Map<List<Integer>, Expr> values = new HashMap<>();
        pieces.forEach((piece, first) -> {
            Expr added = side(solution, first, 1);
            Expr taken = side(solution, first, -1);
            values.put(
                    piece,
                    Op.EREAL_OF.of(
                            taken.equals(new Literal.Real(Outcomes.ZERO))
                                    ? added
                                    : Op.REAL_TRUNCATE.of(Op.REAL_SUB.of(added, taken))));
        });
        return Op.ITE.of(claim.guard(), partition.expectation(values), claim.post);
    }

    /** The terms of one sign, as a positive sum. */
    private Expr side(List<Rational> solution, int first, int sign) {
        return IntStream.rangeClosed(0, integers.size())
                .filter(i -> unknown(solution, first + i).signum() == sign)
                .mapToObj(i -> {
                    Expr factor = new Literal.Real(
                            sign < 0 ? unknown(solution, first + i).negate() : unknown(solution, first + i));
                    return i == 0 ? factor : Op.REAL_MUL.of(factor, Op.INT_TO_REAL.of(integers.get(i - 1)));
                })
                .reduce(Op.REAL_ADD::of)
                .orElse(new Literal.Real(Outcomes.ZERO));
    }
}
