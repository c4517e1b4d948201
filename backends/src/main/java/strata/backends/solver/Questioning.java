package strata.backends.solver;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.backends.smt.SExpr;
import strata.backends.smt.Script;
import strata.dsl.ir.Lists;

/** Asks about the queries of scripts in any order and many times over, with Boolean constants switched on or off. */
public final class Questioning implements AutoCloseable {
    private static final Duration STATING_LIMIT = Duration.ofSeconds(5);

    /** What came of a question. */
    public sealed interface Reply {}

    /**
     * The claims follow.
     *
     * @param core the switches that the proof needed
     */
    public record Proved(Set<String> core) implements Reply {}

    /**
     * No proof was found.
     *
     * @param falseTerms the positions of the claims that are false in the solver's best guess at a model
     * @param certain whether that is a model
     */
    public record NotProved(Set<Integer> falseTerms, boolean certain) implements Reply {}

    /** The newer arithmetic proves more about products than the older one of {@link #ask}, and may take for ever. */
    private static final String THOROUGH = "(check-sat-using (or-else (try-for " + Z3Dialect.EXPANDING
            + " %1$d) (try-for (using-params smt :arith.solver 6 :arith.nl true) %1$d)))";

    private static final String NAME = "named@";

    private final Z3ForGuessing z3;
    private final long steps;
    private final int generations;
    private final boolean multiplies;
    private Solver.@Nullable Session session;
    private @Nullable Script stated;
    /** How many of that script's queries have their commands in force, each in a scope of its own. */
    private int depth;

    /**
     * @param multiplies whether {@link #ask} knows anything about products, which slows it down
     * @param generations how long a chain of instances of quantifiers may get
     */
    public Questioning(Z3ForGuessing z3, long steps, boolean multiplies, int generations) {
        this.generations = generations;
        this.multiplies = multiplies;
        this.z3 = z3;
        this.steps = steps;
    }

    /**
     * Tries to prove all the claims where a query stands. Without claims, tries the query itself.
     *
     * @param claims Boolean terms in SMT-LIB. If there are several, none has a quantifier
     * @param switches literals that hold for this question
     */
    public Reply ask(Script script, int position, List<String> claims, List<String> switches, Duration limit) {
        try {
            Solver.Session open = moveTo(script, position);
            String answer = open.send(
                            goal(script, position, claims) + "(check-sat-assuming (" + String.join(" ", switches)
                                    + "))",
                            limit)
                    .strip();
            if (answer.equals("unsat")) {
                List<SExpr> core = SExpr.parse(open.send("(get-unsat-core)(pop 1)", limit))
                        .getFirst()
                        .items();
                return new Proved(Set.copyOf(Lists.map(core, SExpr::toString)));
            }
            if (claims.size() < 2) {
                open.send("(pop 1)", limit);
                return new NotProved(Set.of(), answer.equals("sat"));
            }
            List<SExpr> values = SExpr.parse(open.send("(get-value (" + String.join(" ", claims) + "))(pop 1)", limit))
                    .getFirst()
                    .items();
            return new NotProved(
                    IntStream.range(0, values.size())
                            .filter(i ->
                                    values.get(i).items().getLast().toString().equals("false"))
                            .boxed()
                            .collect(Collectors.toSet()),
                    answer.equals("sat"));
        } catch (SolverException e) {
            close();
            return new NotProved(Set.of(), false);
        }
    }

    /** Like {@link #ask}, with the stronger arithmetic and without a model. */
    public Reply insist(Script script, int position, List<String> claims, List<String> switches, Duration limit) {
        try {
            Solver.Session open = moveTo(script, position);
            String facts = IntStream.range(0, switches.size())
                    .mapToObj(i -> "(assert (! " + switches.get(i) + " :named " + NAME + i + "))")
                    .collect(joining());
            String answer = open.send(
                            goal(script, position, claims) + facts + THOROUGH.formatted(limit.toMillis()),
                            limit.plus(STATING_LIMIT))
                    .strip();
            Reply reply = new NotProved(Set.of(), false);
            if (answer.equals("unsat")) {
                List<SExpr> core = SExpr.parse(open.send("(get-unsat-core)", STATING_LIMIT))
                        .getFirst()
                        .items();
                reply = new Proved(Set.copyOf(Lists.map(
                        core,
                        name -> switches.get(Integer.parseInt(name.toString().substring(NAME.length()))))));
            }
            open.send("(pop 1)", STATING_LIMIT);
            return reply;
        } catch (SolverException e) {
            close();
            return new NotProved(Set.of(), false);
        }
    }

    private static String goal(Script script, int position, List<String> claims) {
        return "(push 1)" + script.queries().get(position).goal()
                + (claims.isEmpty() ? "" : "(assert (not (and true " + String.join(" ", claims) + ")))");
    }

    @SuppressWarnings("ReferenceEquality") // Scripts are long, and the caller keeps each one.
    private Solver.Session moveTo(Script script, int position) {
        StringBuilder commands = new StringBuilder();
        if (session == null) {
            session = z3.open(steps);
            commands.append("(set-option :smt.arith.solver 2)(set-option :smt.arith.nl " + multiplies
                    + ")(set-option :smt.qi.eager_threshold " + generations + ")(set-option :smt.qi.lazy_threshold "
                    + generations + ")(set-logic ALL)");
        }
        int kept = script == stated ? Math.min(depth, position + 1) : 0;
        commands.append("(pop 1)".repeat(depth - kept));
        script.queries()
                .subList(kept, position + 1)
                .forEach(query -> commands.append("(push 1)").append(query.prefix()));
        stated = script;
        depth = position + 1;
        if (!commands.isEmpty()) {
            session.send(commands.toString(), STATING_LIMIT);
        }
        return session;
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
        depth = 0;
    }
}
