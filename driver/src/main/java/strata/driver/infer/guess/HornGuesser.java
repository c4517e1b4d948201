package strata.driver.infer.guess;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import strata.backends.horn.HornAnswer;
import strata.backends.horn.HornSystem;
import strata.backends.horn.Interpolation;
import strata.backends.horn.Spacer;
import strata.backends.limit.Deadline;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Site;
import strata.driver.limit.DeepStack;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;

/** Solves the problem's Horn clauses, which finds disjunctions, phases and the summaries of recursive procedures. */
public record HornGuesser(String name, BiFunction<HornSystem, Deadline, HornAnswer> solver, Duration slice)
        implements Guesser {
    /** A loop with products is left to a solver that knows none only for this long. */
    private static final Duration TIME_TO_STOP = Duration.ofMillis(500);

    private static final Duration NON_LINEAR_SLICE = Duration.ofMillis(400);

    private static final int MAX_CHECKS_ALONE = 8;

    /**
     * Z3's engine.
     *
     * @param generalises as for {@link Spacer#solve}
     */
    public static Guesser spacer(Z3ForGuessing z3, boolean generalises, long steps, Duration slice) {
        return new HornGuesser(
                "Horn clauses",
                (system, deadline) -> new Spacer(z3).solve(system, generalises, steps, deadline.cap(slice)),
                slice);
    }

    /** SMTInterpol heeds no request to stop while it builds an interpolant, so it may have to be left behind. */
    public static Guesser interpolation(Duration slice) {
        return new HornGuesser(
                "interpolants",
                (system, deadline) -> DeepStack.callUntil(
                                deadline.plus(TIME_TO_STOP), () -> Interpolation.solve(system, deadline))
                        .orElseGet(() -> new HornAnswer.Lemmas(Map.of(), false)),
                slice);
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    /** One check without a solution spoils it for all, so then each is tried by itself. */
    @Override
    public Guess guess(Problem problem) {
        HornEncoding encoding = new HornEncoding(problem);
        Deadline deadline = problem.deadline().within(encoding.isLinear() ? slice : NON_LINEAR_SLICE);
        Map<Site, List<Expr>> formulas = new LinkedHashMap<>();
        Set<CheckId> hopeless = new LinkedHashSet<>();
        Deque<List<CheckId>> pending =
                new ArrayDeque<>(encoding.checks().isEmpty() ? List.of() : List.of(encoding.checks()));
        while (!pending.isEmpty() && !deadline.hasPassed()) {
            List<CheckId> checks = pending.pop();
            switch (solver.apply(encoding.system(checks), deadline)) {
                case HornAnswer.Lemmas lemmas ->
                    encoding.read(lemmas)
                            .forEach((site, found) ->
                                    formulas.merge(site, Lists.flatMap(found, HornGuesser::parts), Lists::concat));
                case HornAnswer.Unsolvable unsolvable -> {
                    if (checks.size() > 1) {
                        checks.stream().limit(MAX_CHECKS_ALONE).forEach(check -> pending.add(List.of(check)));
                    } else if (encoding.isExact()) {
                        hopeless.addAll(checks);
                    }
                }
            }
        }
        return new Guess(formulas, hopeless);
    }

    /** The conjuncts, and the atoms, one of which may hold alone. */
    private static List<Expr> parts(Expr formula) {
        Expr simple = Formulas.simplified(formula);
        return Lists.concat(Formulas.conjuncts(simple), Formulas.atoms(simple));
    }
}
