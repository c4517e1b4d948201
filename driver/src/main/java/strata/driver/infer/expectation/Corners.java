package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;

/** The states at which a piecewise-linear condition is likeliest to be at its worst: the corners of the pieces and of the guard. */
record Corners(LoopClaim claim, Partition partition) {
    private static final int MAX_DOUBLINGS = 48;
    private static final int MANY_VALUES = 24;

    List<BigInteger> values(Expr.Var variable) {
        return Lists.concat(
                        claim.likelyValues(),
                        Lists.flatMap(partition.cuts().getOrDefault(variable, List.of()), Corners::upTo))
                .stream()
                .filter(value -> value.signum() >= 0)
                .distinct()
                .toList();
    }

    private static List<BigInteger> upTo(BigInteger value) {
        return List.of(value.subtract(BigInteger.TWO), value.subtract(BigInteger.ONE), value);
    }

    /**
     * The solver's next counterexample is often the neighbour of its last. So this gives the state moved along each variable, along
     * each pair of them, and onwards in the direction that it came from.
     */
    List<Map<Expr.Var, Literal>> around(Map<Expr.Var, Literal> state, Map<Expr.Var, Literal> previous) {
        List<Expr.Var> integers = state.keySet().stream()
                .filter(variable -> variable.type() == Basic.INT)
                .sorted(Comparator.comparing(Expr.Var::name))
                .toList();
        List<Map<Expr.Var, BigInteger>> moves = new ArrayList<>();
        for (Expr.Var variable : integers) {
            List<Expr.Var> others = Lists.filter(integers, other -> !other.equals(variable));
            List<BigInteger> targets = values(variable);
            targets.forEach(target -> {
                BigInteger distance = target.subtract(number(state, variable));
                moves.add(Map.of(variable, distance));
                if (targets.size() < MANY_VALUES) {
                    others.forEach(other -> moves.add(Map.of(variable, distance, other, distance)));
                }
            });
            others.forEach(other -> upTo(number(state, other))
                    .forEach(target -> moves.add(Map.of(variable, target.subtract(number(state, variable))))));
        }
        for (int i = 0; i < MAX_DOUBLINGS; i += 2) {
            int doublings = i;
            moves.add(Lists.zip(
                    integers,
                    Lists.map(
                            integers,
                            variable -> number(state, variable)
                                    .subtract(number(previous, variable))
                                    .shiftLeft(doublings))));
        }
        return Stream.concat(Stream.of(state), moves.stream().distinct().flatMap(move -> moved(state, move).stream()))
                .toList();
    }

    private static BigInteger number(Map<Expr.Var, Literal> state, Expr.Var variable) {
        return ((Literal.Int) requireNonNull(state.get(variable))).value();
    }

    private static Optional<Map<Expr.Var, Literal>> moved(
            Map<Expr.Var, Literal> state, Map<Expr.Var, BigInteger> move) {
        Map<Expr.Var, Literal> moved = new HashMap<>(state);
        move.forEach((variable, distance) ->
                moved.put(variable, new Literal.Int(number(state, variable).add(distance))));
        return move.keySet().stream()
                        .allMatch(variable -> number(moved, variable).signum() >= 0)
                ? Optional.of(moved)
                : Optional.empty();
    }
}
