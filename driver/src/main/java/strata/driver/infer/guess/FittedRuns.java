package strata.driver.infer.guess;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.numeric.Congruence;
import strata.driver.infer.numeric.Equalities;
import strata.driver.infer.numeric.Samples;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;

/** The polynomial equations, congruences and simple bounds that all sampled states meet. */
public final class FittedRuns implements Guesser {
    static final int MAX_VARIABLES = 12;

    private static final int MAX_DEGREE = 7;
    private static final int MAX_EQUATIONS = 16;
    private static final int MAX_EQUATION_SIZE = 90;
    private static final int MAX_BOUND = 2;

    @Override
    public String name() {
        return "sampled runs";
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public Guess guess(Problem problem) {
        return Guess.of(problem.wanted(), site -> {
            List<Map<Expr, Literal>> states = problem.samples().at(site);
            List<Expr> variables = problem.integersAt(site, MAX_VARIABLES);
            return states.isEmpty() || problem.deadline().hasPassed()
                    ? List.of()
                    : Lists.concat(
                            Equalities.of(variables, states, MAX_DEGREE).stream()
                                    .filter(equation -> Formulas.size(equation) <= MAX_EQUATION_SIZE)
                                    .limit(MAX_EQUATIONS)
                                    .toList(),
                            Lists.flatMap(sums(variables), sum -> bounds(sum, states)));
        });
    }

    /** Each variable, and the sum and difference of each two. */
    static List<Polynomial> sums(List<Expr> variables) {
        List<Polynomial> sums = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            Polynomial one = Polynomial.of(variables.get(i));
            sums.add(one);
            variables
                    .subList(0, i)
                    .forEach(other ->
                            sums.addAll(List.of(one.minus(Polynomial.of(other)), one.plus(Polynomial.of(other)))));
        }
        return sums;
    }

    /** A large bound is more likely an accident of the runs than a fact. */
    static List<Expr> bounds(Polynomial sum, List<Map<Expr, Literal>> states) {
        Expr term = sum.term();
        List<BigInteger> values =
                Lists.map(states, state -> ((Literal.Int) requireNonNull(Samples.value(term, state::get))).value());
        List<Expr> bounds = new ArrayList<>();
        BigInteger least = Collections.min(values);
        BigInteger most = Collections.max(values);
        if (least.abs().compareTo(BigInteger.valueOf(MAX_BOUND)) <= 0) {
            bounds.add(Comparison.atMost(Polynomial.constant(least), sum));
        }
        if (most.abs().compareTo(BigInteger.valueOf(MAX_BOUND)) <= 0) {
            bounds.add(Comparison.atMost(sum, Polynomial.constant(most)));
        }
        values.stream()
                .map(Congruence::of)
                .reduce(Congruence::join)
                .flatMap(congruence -> congruence.on(term))
                .ifPresent(bounds::add);
        return bounds;
    }
}
