package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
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
import strata.dsl.ir.Rational;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Metadata;

/** An input on which so many rounds of a loop already seem to exceed an upper bound. */
record Refutation(Map<Expr.Var, Literal> input, int rounds) {
    private static final int INPUTS = 600;
    private static final List<Integer> DEPTHS = List.of(8, 70);
    private static final int STEPS_AN_INPUT = 3_000;
    private static final int STEPS_A_DEPTH = 60_000;

    /** It computes in floating point, as the verifier decides. */
    static Optional<Refutation> of(LoopClaim claim, Deadline deadline) {
        List<Map<Expr.Var, Literal>> inputs = claim.likelyInputs(INPUTS);
        for (int depth : DEPTHS) {
            int steps = 0;
            for (int i = 0; i < inputs.size() && steps < STEPS_A_DEPTH && !deadline.hasPassed(); i++) {
                Walk walk = new Walk(claim, inputs.get(i));
                double bound = real(Outcomes.finite(claim.pre, inputs.get(i)));
                for (int round = 1; round <= depth && !walk.states.isEmpty() && walk.steps < STEPS_AN_INPUT; round++) {
                    walk.advance();
                    if (walk.value > bound + 64 * Math.ulp(bound)) {
                        return Optional.of(new Refutation(inputs.get(i), round));
                    }
                }
                steps += walk.steps;
            }
        }
        return Optional.empty();
    }

    private static double real(Rational value) {
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL64)
                .doubleValue();
    }

    /** The runs from one input, round by round, with what the finished ones are worth. */
    private static final class Walk {
        private final LoopClaim claim;
        private Map<Map<Expr.Var, Literal>, Double> states = new LinkedHashMap<>();
        private double value;
        private int steps;

        Walk(LoopClaim claim, Map<Expr.Var, Literal> input) {
            this.claim = claim;
            add(claim.start(input), 1);
        }

        private void add(Outcomes.Spread spread, double weight) {
            value += weight * real(spread.reward());
            spread.states().forEach((state, share) -> states.merge(state, weight * real(share), Double::sum));
        }

        void advance() {
            Map<Map<Expr.Var, Literal>, Double> now = states;
            states = new LinkedHashMap<>();
            steps += now.size();
            now.forEach((state, weight) -> {
                if (Outcomes.holds(claim.guard(), state)) {
                    add(claim.round(state), weight);
                } else {
                    value += weight
                            * Outcomes.amount(claim.post, state)
                                    .map(Refutation::real)
                                    .orElse(Double.POSITIVE_INFINITY);
                }
            });
        }
    }

    /** The procedure for this input alone, so that a failure of it is one of the whole. Its bound names the input, for the report. */
    Procedure applyTo(LoopClaim claim, Procedure unrolled) {
        Procedure fixed = unrolled.mapExprs(Substitution.of(
                claim.inputs, Lists.map(claim.inputs, variable -> requireNonNull(input.get(variable)))));
        Expr named =
                Exprs.all(Lists.map(claim.inputs, variable -> Op.EQ.of(variable, requireNonNull(input.get(variable)))));
        Contract contract = fixed.contract();
        Clause only = new Clause(null, false, Ereals.embed(Direction.UPPER, named), Metadata.at(unrolled.place()));
        return fixed.withContract(
                new Contract(Lists.append(contract.requires(), only), contract.ensures(), contract.modifies()));
    }
}
