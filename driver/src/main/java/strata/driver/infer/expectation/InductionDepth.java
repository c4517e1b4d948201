package strata.driver.infer.expectation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;

/** Estimates how many rounds of k-induction a bound needs, by working out the rule's condition at some states in floating point. */
final class InductionDepth {
    private static final int MAX_DEPTH = 48;
    private static final int STARTS = 300;
    private static final int MAX_STATES = 25_000;
    private static final double TOLERANCE = 1e-13;

    private final LoopClaim claim;
    private final StateGraph graph;
    private final Expr invariant;
    private final boolean upper;
    private final double cap;
    /** For each state, the hypothesis and then the value of each number of rounds. */
    private final Map<StateGraph.Node, List<Double>> values = new HashMap<>();

    InductionDepth(LoopClaim claim, Calculus calculus) {
        this.claim = claim;
        graph = new StateGraph(claim);
        invariant = claim.preAsInvariant();
        upper = calculus.inductive() == Direction.UPPER;
        cap = calculus == Calculus.WLP ? 1 : Double.POSITIVE_INFINITY;
    }

    /** The least depth that is enough at some likely states. Empty if none is. */
    OptionalInt likely() {
        List<BigInteger> numbers = claim.likelyValues();
        int depth = 1;
        for (Map<Expr.Var, Literal> state : LoopClaim.states(claim.variables, unused -> numbers, STARTS)) {
            while (graph.size() < MAX_STATES && !holds(graph.node(state), depth)) {
                if (++depth > MAX_DEPTH) {
                    return OptionalInt.empty();
                }
            }
        }
        return OptionalInt.of(depth);
    }

    private boolean holds(StateGraph.Node state, int rounds) {
        double assumed = after(state, 0);
        return assumed == (upper ? Double.POSITIVE_INFINITY : 0)
                || (upper ? 1 : -1) * (after(state, rounds) - assumed) <= TOLERANCE * assumed;
    }

    /** Each round but the first may stop at the hypothesis. */
    private double after(StateGraph.Node state, int rounds) {
        List<Double> known = values.computeIfAbsent(
                state, unused -> new ArrayList<>(List.of(Math.min(Outcomes.real(invariant, state.state), cap))));
        while (known.size() <= rounds) {
            int left = known.size() - 1;
            double sum = state.gain();
            for (Map.Entry<StateGraph.Node, Double> step : state.next().entrySet()) {
                double stopped = after(step.getKey(), 0);
                double onwards = after(step.getKey(), left);
                sum += step.getValue() * (upper ? Math.min(stopped, onwards) : Math.max(stopped, onwards));
            }
            known.add(sum);
        }
        return known.get(rounds);
    }
}
