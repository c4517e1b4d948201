package strata.backends.machine.explorer.symbolic;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.backends.smt.SExpr;
import strata.backends.solver.Solver;
import strata.backends.solver.SolverException;
import strata.backends.solver.SolverSetup;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;

/** Says whether a condition can hold on a path. The solver starts at the first question that cannot be decided directly. */
public final class Decider implements AutoCloseable {
    /** An unknown counts as possible, so that no path is lost. */
    public enum Feasibility {
        POSSIBLE,
        IMPOSSIBLE,
        UNKNOWN
    }

    private record Question(Digest.Value path, Term condition) {}

    private final Supplier<Solver> source;
    private final Map<String, String> options;
    private final Supplier<Duration> limit;
    private final Map<Question, Feasibility> answers = new HashMap<>();
    private @Nullable Solver solver;
    private Solver.@Nullable Session session;
    private long calls;
    private Deadline deadline = Deadline.NEVER;

    /** @param limit the time that the next query may take */
    public Decider(Supplier<Solver> source, Map<String, String> options, Supplier<Duration> limit) {
        this.source = source;
        this.options = options;
        this.limit = () -> deadline.cap(limit.get());
    }

    /** Runs something in which no query goes on beyond a deadline. */
    public void until(Deadline end, Runnable action) {
        deadline = end;
        try {
            action.run();
        } finally {
            deadline = Deadline.NEVER;
            answers.values().removeIf(answer -> answer == Feasibility.UNKNOWN);
        }
    }

    public long calls() {
        return calls;
    }

    public Feasibility canHold(PathCondition path, Term condition) {
        Optional<Boolean> evident = path.evident(condition);
        if (evident.isPresent()) {
            return evident.get() ? Feasibility.POSSIBLE : Feasibility.IMPOSSIBLE;
        }
        if (!path.entangles(condition) && hasWitness(path, condition)) {
            return Feasibility.POSSIBLE;
        }
        PathCondition relevant = path.about(condition.symbols());
        return answers.computeIfAbsent(
                new Question(relevant.digest(), condition),
                unused -> ask(Lists.append(relevant.conjuncts(), condition), List.of(), new HashMap<>()));
    }

    /** For a condition on one integer that nothing else constrains, tries the values at which its truth can change. */
    private static boolean hasWitness(PathCondition path, Term condition) {
        PathCondition.Limit only = path.limit(condition);
        if (only != null) {
            return !path.range(only.symbol()).meet(only.values()).isEmpty();
        }
        if (condition.symbols().size() != 1 || condition.isOpen()) {
            return false;
        }
        Term symbol = Term.parts(List.of(condition)).stream()
                .filter(part -> part.form() == Form.SYMBOL && part.symbols().equals(condition.symbols()))
                .findFirst()
                .orElseThrow();
        if (symbol.sort() != Sort.INT
                || Term.parts(List.of(condition)).stream().anyMatch(part -> part.form() == Form.CELL)) {
            return false;
        }
        Interval range = path.range(symbol);
        BigInteger centre = range.nearestZero();
        return Stream.of(centre, centre.add(BigInteger.ONE), centre.subtract(BigInteger.ONE), range.low(), range.high())
                .anyMatch(value -> value != null
                        && range.contains(Interval.at(value))
                        && new Replacement(Map.of(symbol, Terms.integer(value)))
                                .apply(condition)
                                .equals(Conditions.TRUE));
    }

    /** Values for those of the symbols and cells that have a rational one, if the path surely has a model. */
    public Optional<Map<Term, Term>> model(PathCondition path, Collection<Term> unknowns) {
        Map<Term, Term> values = new HashMap<>();
        List<Term> entangled = new ArrayList<>();
        for (Term unknown : unknowns) {
            if (path.entangles(unknown)) {
                entangled.add(unknown);
            } else {
                values.put(
                        unknown,
                        unknown.sort().isFloat()
                                ? Floats.of(unknown.sort(), 0)
                                : Terms.constant(
                                        unknown.sort(),
                                        Rational.of(path.range(unknown).nearestZero())));
            }
        }
        return path.facts().isEmpty() || ask(path.conjuncts(), entangled, values) == Feasibility.POSSIBLE
                ? Optional.of(values)
                : Optional.empty();
    }

    /** Whether a model of the path may rest on a meaning that some function does not have. */
    public static boolean isApproximate(PathCondition path) {
        return Term.parts(path.facts()).stream().anyMatch(Term::isOpaque);
    }

    private Feasibility ask(List<Term> conditions, List<Term> wanted, Map<Term, Term> values) {
        calls++;
        SmtText text = new SmtText();
        wanted.forEach(text::name);
        String commands = "(push 1)\n" + text.asserting(conditions);
        try {
            Solver.Session open = session();
            String answer = open.send(
                            commands
                                    + (text.isLinear()
                                            ? "(check-sat)"
                                            : requireNonNull(solver).searchCommand(true)),
                            limit.get())
                    .strip();
            if (answer.equals("sat") && !wanted.isEmpty()) {
                List<SExpr> pairs = Lists.flatMap(
                        SExpr.parse(open.send(
                                wanted.stream().map(text::name).collect(joining(" ", "(get-value (", "))")),
                                limit.get())),
                        SExpr::items);
                for (int i = 0; i < wanted.size() && pairs.size() == wanted.size(); i++) {
                    Term unknown = wanted.get(i);
                    pairs.get(i).items().stream()
                            .skip(1)
                            .findFirst()
                            .flatMap(value -> SmtText.read(value, unknown.sort()))
                            .ifPresent(value -> values.put(unknown, value));
                }
            }
            open.send("(pop 1)", limit.get());
            return answer.equals("sat")
                    ? Feasibility.POSSIBLE
                    : answer.equals("unsat") ? Feasibility.IMPOSSIBLE : Feasibility.UNKNOWN;
        } catch (SolverException e) {
            close();
            return Feasibility.UNKNOWN;
        }
    }

    private Solver.Session session() {
        if (solver == null) {
            solver = source.get();
        }
        if (session == null) {
            session = solver.open();
            session.send(new SolverSetup(solver, options).opening(), limit.get());
        }
        return session;
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }
}
