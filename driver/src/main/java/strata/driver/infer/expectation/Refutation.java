package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.backends.limit.Deadline;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Metadata;

/** An input on which so many rounds of a loop already seem to exceed an upper bound. */
record Refutation(Map<Expr.Var, Literal> input, int rounds) {
    private static final int INPUTS = 600;
    private static final List<Integer> DEPTHS = List.of(8, 70);
    private static final int STEPS_AN_INPUT = 3_000;
    private static final int STATES_A_DEPTH = 12_000;

    /** It computes in floating point, as the verifier decides. */
    static Optional<Refutation> of(LoopClaim claim, Deadline deadline) {
        // A low bound is the likeliest to be wrong.
        List<Map<Expr.Var, Literal>> inputs = LoopClaim.likelyInputs(claim.procedure, INPUTS).stream()
                .sorted(Comparator.comparingDouble(input -> Outcomes.real(claim.pre, input)))
                .toList();
        for (int depth : DEPTHS) {
            StateGraph graph = new StateGraph(claim);
            for (int i = 0; i < inputs.size() && graph.size() < STATES_A_DEPTH && !deadline.hasPassed(); i++) {
                Walk walk = new Walk(graph, claim.start(inputs.get(i)));
                double bound = Outcomes.real(claim.pre, inputs.get(i));
                for (int round = 1; round <= depth && !walk.states.isEmpty() && walk.steps < STEPS_AN_INPUT; round++) {
                    walk.advance();
                    if (walk.value > bound + 64 * Math.ulp(bound)) {
                        return Optional.of(new Refutation(inputs.get(i), round));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The runs from one input, round by round, with what the finished ones are worth. */
    private static final class Walk {
        private Map<StateGraph.Node, Double> states;
        private double value;
        private int steps;

        Walk(StateGraph graph, Outcomes.Spread start) {
            states = graph.nodes(start);
            value = Outcomes.real(start.reward());
        }

        void advance() {
            Map<StateGraph.Node, Double> now = states;
            states = new LinkedHashMap<>();
            steps += now.size();
            now.forEach((state, weight) -> {
                value += weight * state.gain();
                state.next().forEach((next, share) -> states.merge(next, weight * share, Double::sum));
            });
        }
    }

    /** The procedure for this input alone, so that a failure of it is one of the whole. Its bound names the input, for the report. */
    Proposal proposal(LoopClaim claim) {
        Proposal whole = Proposal.unrolling(claim.procedure, rounds);
        Procedure unrolled = whole.procedure();
        Procedure fixed = unrolled.mapExprs(Substitution.of(
                claim.inputs, Lists.map(claim.inputs, variable -> requireNonNull(input.get(variable)))));
        Expr named =
                Exprs.all(Lists.map(claim.inputs, variable -> Op.EQ.of(variable, requireNonNull(input.get(variable)))));
        Contract contract = fixed.contract();
        Clause only = new Clause(null, false, Ereals.embed(Direction.UPPER, named), Metadata.at(unrolled.place()));
        return new Proposal(
                fixed.withContract(
                        new Contract(Lists.append(contract.requires(), only), contract.ensures(), contract.modifies())),
                whole.rules(),
                true);
    }
}
