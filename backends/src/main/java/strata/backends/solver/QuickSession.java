package strata.backends.solver;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import strata.backends.smt.Query;

/** Tries the queries of many scripts in one session, briefly and for nothing but {@code unsat}. That spares a start for each. */
public final class QuickSession implements AutoCloseable {
    private static final Answer OPEN = new Answer.Unknown("no quick proof");
    private static final Answer SLOW = new Answer.Unknown("too slow for a quick proof");

    /** What came of a query. */
    public enum Outcome {
        UNSAT,
        OPEN,
        /** The time ran out or the solver failed, and the script cannot go on. */
        STUCK
    }

    private final SolverSetup setup;
    private Solver.@Nullable Session session;
    private Memo memo = Memo.NONE;

    /** Commands of the current script that the solver has not seen. */
    private final StringBuilder unsent = new StringBuilder();

    private int scopes;
    private boolean inScript;

    public QuickSession(SolverSetup setup) {
        this.setup = setup;
    }

    /** Forgets all about the earlier script. */
    public void beginScript() {
        memo = setup.memo();
        unsent.setLength(0);
        inScript = false;
    }

    /** Asks the next query of the script. */
    public Outcome ask(Query query, Duration limit) {
        unsent.append(query.prefix());
        memo.inForce(query.prefix());
        Answer answer = memo.answer(query, "quick", () -> solve(query, limit));
        return answer instanceof Answer.Unsat ? Outcome.UNSAT : answer.equals(OPEN) ? Outcome.OPEN : Outcome.STUCK;
    }

    private Answer solve(Query query, Duration limit) {
        StringBuilder commands = new StringBuilder(session == null ? setup.opening() : "");
        // The scope of the last query is still open, inside that of its script.
        commands.append("(pop 1)\n".repeat(inScript ? scopes - 1 : scopes));
        commands.append(inScript ? "" : "(push 1)\n")
                .append(unsent)
                .append(query.opening())
                .append("(check-sat)");
        unsent.setLength(0);
        inScript = true;
        scopes = 2;
        try {
            if (session == null) {
                session = setup.solver().open();
            }
            String output = session.send(commands.toString(), limit).strip();
            return switch (output) {
                case "unsat" -> new Answer.Unsat();
                case "sat", "unknown" -> OPEN;
                default -> throw SolverException.failure(output, null);
            };
        } catch (SolverException e) {
            close();
            // A query that is slow once is not worth another quick try.
            return e.answer(limit) instanceof Answer.Timeout ? SLOW : e.answer(limit);
        }
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
        scopes = 0;
        inScript = false;
    }
}
