package strata.driver.infer.expectation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;

/** The states at a loop's head, with their probabilities in floating point, worked out as they are visited. */
final class StateGraph {
    /** One state. Equal states are one object. */
    final class Node {
        final Map<Expr.Var, Literal> state;
        final boolean inside;
        private @Nullable Map<Node, Double> next;
        private double gain;

        private Node(Map<Expr.Var, Literal> state) {
            this.state = state;
            inside = Outcomes.holds(claim.guard(), state);
        }

        /** Where a round leads. There is none outside the loop. */
        Map<Node, Double> next() {
            if (next == null) {
                Outcomes.Spread round = inside ? claim.round(state) : null;
                gain = round == null ? Outcomes.real(claim.post, state) : Outcomes.real(round.reward());
                next = round == null ? Map.of() : nodes(round);
            }
            return next;
        }

        /** The reward of a round, or outside the loop the postcondition. */
        double gain() {
            next();
            return gain;
        }
    }

    private final LoopClaim claim;
    private final Map<List<Optional<Literal>>, Node> nodes = new HashMap<>();

    StateGraph(LoopClaim claim) {
        this.claim = claim;
    }

    int size() {
        return nodes.size();
    }

    Node node(Map<Expr.Var, Literal> state) {
        return nodes.computeIfAbsent(
                Lists.map(claim.variables, variable -> Optional.ofNullable(state.get(variable))),
                unused -> new Node(state));
    }

    Map<Node, Double> nodes(Outcomes.Spread spread) {
        Map<Node, Double> reached = new LinkedHashMap<>();
        spread.states().forEach((state, share) -> reached.put(node(state), Outcomes.real(share)));
        return reached;
    }
}
