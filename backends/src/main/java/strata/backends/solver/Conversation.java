package strata.backends.solver;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.backends.smt.Query;
import strata.backends.smt.SExpr;
import strata.backends.smt.Script;
import strata.dsl.ir.Lists;

/** Asks the queries of one script in order. After a time-out or a fault it starts afresh, and repeats what was in force. */
public final class Conversation implements AutoCloseable {
    private final SolverSetup setup;
    private final Memo memo;
    private final Script script;
    private final StringBuilder inForce = new StringBuilder();
    private int sent;
    private int next;
    private int reached;
    /** Whether the scope of the last query is still open. It is closed with the next commands, or never. */
    private boolean inQuery;

    private Solver.@Nullable Session session;
    private @Nullable Answer broken;

    public Conversation(SolverSetup setup, Script script) {
        this.setup = setup;
        this.memo = setup.memo();
        this.script = script;
    }

    public Script script() {
        return script;
    }

    /** Makes the last query the next one again. */
    public void rewind() {
        next--;
    }

    /** Passes over the next query. */
    public void skip() {
        if (next == reached) {
            String prefix = script.queries().get(reached++).prefix();
            inForce.append(prefix);
            memo.inForce(prefix);
        }
        next++;
    }

    /** Passes over the queries before this one. */
    public void skipTo(int position) {
        while (next < position) {
            skip();
        }
    }

    public Answer ask(Duration limit) {
        return ask("(check-sat)", false, limit);
    }

    /** Like {@link #ask(Duration)}, but {@code Sat} is only the solver's best guess at a model, for a caller that tests it. */
    public Answer guess(Duration limit) {
        return ask("(check-sat)", true, limit);
    }

    /** Like {@link #ask(Duration)}, but has the solver look harder for a model. */
    public Answer search(Duration limit, boolean beyondTriggers) {
        return ask(setup.solver().searchCommand(beyondTriggers), false, limit);
    }

    /** Like {@link #ask(Duration)}, but has the solver work harder on the products and remainders of integers. */
    public Answer calculate(Duration limit) {
        return ask(setup.solver().algebraCommand(), false, limit);
    }

    private Answer ask(String command, boolean guessing, Duration limit) {
        Query query = script.queries().get(next);
        skip();
        return memo.answer(
                query, command + (guessing ? " or a guess" : ""), () -> solve(query, command, guessing, limit));
    }

    private Answer solve(Query query, String command, boolean guessing, Duration limit) {
        if (broken != null) {
            return broken;
        }
        Solver.Session open;
        try {
            open = catchUp(limit);
        } catch (SolverException e) {
            // Every later query needs these commands too.
            broken = give(e, limit);
            return broken;
        }
        try {
            return decide(open, query, command, guessing, limit);
        } catch (SolverException e) {
            return give(e, limit);
        }
    }

    private Answer give(SolverException problem, Duration limit) {
        close();
        return problem.answer(limit);
    }

    private Solver.Session catchUp(Duration limit) {
        String commands = sent == inForce.length() ? "" : leaveQuery() + inForce.substring(sent);
        if (session == null) {
            session = setup.solver().open();
            commands = setup.opening() + "(push 1)\n" + inForce;
        }
        sent = inForce.length();
        if (!commands.isEmpty()) {
            expectSilence(session.send(commands, limit));
        }
        return session;
    }

    private String leaveQuery() {
        String command = inQuery ? "(pop 1)\n" : "";
        inQuery = false;
        return command;
    }

    private static void expectSilence(String output) {
        if (!SExpr.parse(output).isEmpty()) {
            throw SolverException.failure(output, null);
        }
    }

    private Answer decide(Solver.Session open, Query query, String command, boolean guessing, Duration limit) {
        String output = open.send(leaveQuery() + query.opening() + command, limit);
        List<String> words = Lists.map(SExpr.parse(output), SExpr::toString);
        Answer undecided = new Answer.Unknown("the solver found neither a proof nor a counterexample");
        Answer answer = switch (words.size() == 1 ? words.getFirst() : "") {
            case "unsat" -> new Answer.Unsat();
            case "sat" -> query.hasRealModels() || guessing ? new Answer.Sat(Map.of()) : undecided;
            case "unknown" -> guessing ? new Answer.Sat(Map.of()) : undecided;
            default -> throw SolverException.failure(output.isBlank() ? "no answer" : output, null);
        };
        try {
            if (answer instanceof Answer.Sat && !query.shown().isEmpty()) {
                answer = new Answer.Sat(model(open, query, limit));
            }
            inQuery = true;
        } catch (SolverException e) {
            // The answer stands without its values.
            close();
        }
        return answer;
    }

    private Map<String, String> model(Solver.Session open, Query query, Duration limit) {
        List<Map.Entry<String, Query.Shown>> shown = List.copyOf(query.shown().entrySet());
        Map<String, String> model = new LinkedHashMap<>();
        List<String> terms =
                shown.stream().map(entry -> entry.getValue().term()).distinct().toList();
        String output = open.send("(get-value (" + String.join(" ", terms) + "))", limit);
        List<SExpr> pairs = SExpr.parse(output).stream()
                .flatMap(reply -> reply.items().stream())
                .toList();
        if (pairs.size() != terms.size()
                || pairs.stream().anyMatch(pair -> pair.items().size() != 2)) {
            throw SolverException.failure(output, null);
        }
        for (Map.Entry<String, Query.Shown> entry : shown) {
            String term = entry.getValue().term();
            // Most solvers keep the order; those that do not repeat each term.
            SExpr pair = pairs.stream()
                    .filter(candidate -> candidate.items().getFirst().toString().equals(term))
                    .findFirst()
                    .orElse(pairs.get(terms.indexOf(term)));
            model.put(
                    entry.getKey(),
                    script.models().read(pair.items().get(1), entry.getValue().type()));
        }
        return model;
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
        inQuery = false;
    }
}
