package strata.driver.infer.guess;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.numeric.Cells;
import strata.driver.infer.numeric.Equalities;
import strata.driver.infer.numeric.Samples;
import strata.driver.infer.numeric.Step;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** What the sampled states meet on one side of one of the procedure's tests, and do not meet everywhere. */
public final class FittedPhases implements Guesser {
    private static final int MAX_TESTS = 14;
    private static final int MAX_A_PHASE = 14;

    @Override
    public String name() {
        return "sampled phases";
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public Guess guess(Problem problem) {
        // Facts about numbers alone rarely help a goal about arrays.
        return Guess.of(
                new HornEncoding(problem).checks().isEmpty() ? List.of() : problem.wanted(),
                site -> problem.deadline().hasPassed() ? List.of() : phases(problem, site));
    }

    private static List<Expr> phases(Problem problem, Site site) {
        List<Map<Expr, Literal>> states = problem.samples().at(site);
        List<Expr> variables = problem.integersAt(site, FittedRuns.MAX_VARIABLES);
        List<Expr> vocabulary = problem.numeric().vocabulary(site);
        List<Expr> atoms = tests(
                        problem.numeric().procedure(site.procedure().name()).body())
                .flatMap(test -> Formulas.atoms(test).stream())
                .filter(atom -> vocabulary.containsAll(Cells.leaves(atom)) && !Formulas.statesMachineRange(atom))
                .map(Comparison::tidied)
                .distinct()
                .toList();
        Set<List<Map<Expr, Literal>>> phases = new HashSet<>();
        List<Expr> found = new ArrayList<>();
        for (Expr atom : atoms) {
            List<Expr> tests = Lists.concat(
                    List.of(atom, Formulas.not(atom)),
                    Comparison.of(atom).map(Comparison::neighbours).orElse(List.of()));
            for (Expr test : tests) {
                List<Map<Expr, Literal>> inside = Lists.filter(states, state -> holds(test, state));
                if (!inside.isEmpty()
                        && inside.size() < states.size()
                        && phases.size() < 2 * MAX_TESTS
                        && phases.add(inside)) {
                    facts(variables, atoms, inside)
                            .filter(fact ->
                                    !fact.equals(test) && !states.stream().allMatch(state -> holds(fact, state)))
                            .distinct()
                            .limit(MAX_A_PHASE)
                            .forEach(fact -> found.add(Op.IMPLIES.of(test, fact)));
                }
            }
        }
        return found;
    }

    private static Stream<Expr> facts(List<Expr> variables, List<Expr> atoms, List<Map<Expr, Literal>> states) {
        return Stream.of(
                        Equalities.of(variables, states, 2).stream()
                                .filter(equation -> Formulas.size(equation) < 25)
                                .limit(MAX_A_PHASE / 2),
                        atoms.stream()
                                .flatMap(atom -> Stream.of(atom, Formulas.not(atom)))
                                .filter(atom -> states.stream().allMatch(state -> holds(atom, state))),
                        FittedRuns.sums(variables).stream().flatMap(sum -> FittedRuns.bounds(sum, states).stream()))
                .flatMap(Function.identity());
    }

    private static boolean holds(Expr formula, Map<Expr, Literal> state) {
        return Literal.TRUE.equals(Samples.value(formula, state::get));
    }

    /** The conditions of branches and goals, and that a variable has a constant which it is given somewhere. */
    private static Stream<Expr> tests(List<Step> steps) {
        return steps.stream().flatMap(step -> switch (step) {
            case Step.Assign(Map<Expr, Expr> values) ->
                values.entrySet().stream()
                        .filter(value -> value.getValue() instanceof Literal)
                        .map(value -> Op.EQ.of(value.getKey(), value.getValue()));
            case Step.Assume(Expr condition) -> Stream.of(condition);
            case Step.Goal goal -> Stream.of(goal.condition());
            case Step.Branch branch ->
                Stream.concat(
                        Stream.of(branch.condition()), tests(Lists.concat(branch.whenTrue(), branch.whenFalse())));
            case Step.Loop loop -> tests(loop.body());
            case Step.Block block -> tests(block.body());
            case Step.Havoc havoc -> Stream.empty();
            case Step.Exit exit -> Stream.empty();
            case Step.Call call -> Stream.empty();
        });
    }
}
