package strata.backends.horn;

import static java.util.Objects.requireNonNull;

import de.uni_freiburg.informatik.ultimate.logic.SMTLIBException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverException;
import strata.backends.limit.Deadline;
import strata.backends.smt.SExpr;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;

/**
 * McMillan's model checking by interpolants, on SMTInterpol through java-smt. The rules are steps of one machine, whose state says
 * which relation holds and of what. An interpolant between one step from the states found so far, and some more that end in an error,
 * gives further states; once it adds none, they are a solution. Only a rule's last premise counts.
 */
public final class Interpolation {
    private static final int MAX_DEPTH = 12;
    private static final int MAX_ROUNDS = 12;
    private static final Expr.Var START = new Expr.Var("start", Basic.BOOL);

    private final HornSystem system;
    private final SolverContext context;
    private final JavaSmtTerms terms;
    private final List<Expr> seen = new ArrayList<>();

    private Interpolation(HornSystem system, SolverContext context) {
        this.system = system;
        this.context = context;
        terms = new JavaSmtTerms(context.getFormulaManager());
    }

    public static HornAnswer solve(HornSystem system, Deadline deadline) {
        ShutdownManager stop = ShutdownManager.create();
        Thread caller = Thread.currentThread();
        Thread timer = Thread.ofPlatform().daemon().start(() -> {
            while (!deadline.hasPassed() && !caller.isInterrupted()) {
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
            stop.requestShutdown("the time ran out");
        });
        try (SolverContext context = SolverContextFactory.createSolverContext(
                Configuration.defaultConfiguration(),
                LogManager.createNullLogManager(),
                stop.getNotifier(),
                SolverContextFactory.Solvers.SMTINTERPOL)) {
            return new Interpolation(system, context).search();
        } catch (InvalidConfigurationException e) {
            throw new IllegalStateException("java-smt refuses its own defaults", e);
        } finally {
            timer.interrupt();
        }
    }

    private HornAnswer search() {
        try {
            for (int depth = 1; depth <= MAX_DEPTH; depth += 1 + depth / 3) {
                Optional<HornAnswer> answer = search(depth);
                if (answer.isPresent()) {
                    return answer.get();
                }
            }
        } catch (SolverException | InterruptedException | SMTLIBException | UnsupportedOperationException stopped) {
            // The interpolants so far may still help.
        }
        return lemmas(seen, false);
    }

    /** Empty if looking this far ahead does not decide it. */
    private Optional<HornAnswer> search(int depth) throws SolverException, InterruptedException {
        BooleanFormula failing = terms.formula(failing(1, depth));
        Expr frontier =
                Exprs.and(START, Exprs.all(Lists.map(system.relations(), relation -> Exprs.not(holds(relation)))));
        Expr reached = frontier;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Optional<BooleanFormula> interpolant;
            try (InterpolatingProverEnvironment<?> prover = context.newProverEnvironmentWithInterpolation()) {
                interpolant = between(prover, terms.formula(Exprs.and(at(frontier, 0), step(1))), failing);
            }
            if (interpolant.isEmpty()) {
                return round == 0 && isLinear() ? Optional.of(new HornAnswer.Unsolvable()) : Optional.empty();
            }
            Optional<Expr> states = ArithmeticReader.read(
                    SExpr.parse(interpolant.get().toString()).getFirst(), stateAt(1));
            if (states.isEmpty()) {
                return Optional.empty();
            }
            frontier = Exprs.and(Exprs.not(START), Exprs.and(inOnePlace(), states.get()));
            seen.add(states.get());
            if (isEmpty(Exprs.and(frontier, Exprs.not(reached)))) {
                return Optional.of(lemmas(List.of(reached), true));
            }
            reached = Op.OR.of(reached, frontier);
        }
        return Optional.empty();
    }

    private boolean isLinear() {
        return system.rules().stream().allMatch(rule -> rule.premises().size() < 2);
    }

    private static <T> Optional<BooleanFormula> between(
            InterpolatingProverEnvironment<T> prover, BooleanFormula first, BooleanFormula rest)
            throws SolverException, InterruptedException {
        T handle = requireNonNull(prover.push(first));
        prover.push(rest);
        return prover.isUnsat() ? Optional.of(prover.getInterpolant(List.of(handle))) : Optional.empty();
    }

    private boolean isEmpty(Expr states) throws SolverException, InterruptedException {
        try (InterpolatingProverEnvironment<?> prover = context.newProverEnvironmentWithInterpolation()) {
            prover.push(terms.formula(at(states, 0)));
            return prover.isUnsat();
        }
    }

    private static Expr.Var holds(HornSystem.Relation relation) {
        return new Expr.Var("holds" + relation.number(), Basic.BOOL);
    }

    /** Exactly one relation holds. */
    private Expr inOnePlace() {
        return Exprs.any(Lists.map(
                system.relations(),
                one -> Exprs.all(Lists.map(
                        system.relations(), other -> other.equals(one) ? holds(other) : Exprs.not(holds(other))))));
    }

    private static Expr at(Expr formula, int time) {
        return formula.rewrite(node ->
                node instanceof Expr.Var(String name, Type type) ? new Expr.Var(name + "_" + time, type) : node);
    }

    /** The state's variables, by their names at a time. */
    private Map<String, Expr> stateAt(int time) {
        List<Expr.Var> state = Lists.append(
                Lists.flatMap(system.relations(), relation -> Lists.append(relation.parameters(), holds(relation))),
                START);
        return Lists.zip(Lists.map(state, variable -> ((Expr.Var) at(variable, time)).name()), state);
    }

    /** An error follows from the state at this time, or from one that further steps lead to. */
    private Expr failing(int time, int depth) {
        Expr now = Exprs.any(Lists.map(
                Lists.filter(system.rules(), rule -> rule.conclusion().isEmpty()), rule -> fires(rule, time + 1)));
        return time == depth ? now : Op.OR.of(now, Exprs.and(step(time + 1), failing(time + 1, depth)));
    }

    /** Some rule leads to the state at this time from the one before. */
    private Expr step(int time) {
        Expr some = Exprs.any(Lists.map(
                Lists.filter(system.rules(), rule -> rule.conclusion().isPresent()),
                rule -> Exprs.and(fires(rule, time), matches(rule.conclusion().orElseThrow(), time, time))));
        return Exprs.and(some, at(Exprs.and(Exprs.not(START), inOnePlace()), time));
    }

    private static Expr fires(HornSystem.Rule rule, int time) {
        return Exprs.and(
                rule.premises().isEmpty()
                        ? at(START, time - 1)
                        : matches(rule.premises().getLast(), time - 1, time),
                at(rule.constraint(), time));
    }

    private static Expr matches(HornSystem.Application application, int stateTime, int ruleTime) {
        List<Expr> parts = new ArrayList<>(List.of(at(holds(application.relation()), stateTime)));
        Lists.zip(application.relation().parameters(), application.arguments())
                .forEach(
                        (parameter, argument) -> parts.add(Op.EQ.of(at(parameter, stateTime), at(argument, ruleTime))));
        return Exprs.all(parts);
    }

    /** What each formula over the whole state says where one relation holds. */
    private HornAnswer lemmas(List<Expr> formulas, boolean complete) {
        List<Expr.Var> places = Lists.append(Lists.map(system.relations(), Interpolation::holds), START);
        return new HornAnswer.Lemmas(
                Lists.zip(
                        system.relations(),
                        Lists.map(
                                system.relations(),
                                relation -> Lists.map(
                                        formulas,
                                        Substitution.of(
                                                places,
                                                Lists.map(
                                                        places, place -> Literal.of(place.equals(holds(relation)))))))),
                complete);
    }
}
