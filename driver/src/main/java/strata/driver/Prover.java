package strata.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Query;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.Conversation;
import strata.backends.solver.Solver;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Level;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;

/** Gets the answers for one procedure at a time: first with the encoding for proofs, then for what is left with the one for models. */
final class Prover {
    private static final Duration SEARCH_LIMIT = Duration.ofSeconds(2);
    /** Searching rarely helps a procedure in which it has run out of time this often. */
    private static final int SEARCH_TIMEOUTS = 1;

    record Findings(List<Evidence> evidence, List<Diagnostic> diagnostics) {}

    private final Verifier verifier;
    private final Encoder encoder;
    private final Solver solver;
    private final AtomicBoolean stopped = new AtomicBoolean();

    Prover(Verifier verifier, Encoder encoder, Solver solver) {
        this.verifier = verifier;
        this.encoder = encoder;
        this.solver = solver;
    }

    Findings prove(int number, Procedure procedure) {
        try {
            Script script = encode(number, procedure, Aim.PROOFS);
            boolean nonLinear = procedure.expressions().stream().anyMatch(expr -> expr.contains(Prover::isNonLinear));
            List<Answer> answers = new ArrayList<>();
            List<Evidence> evidence = new ArrayList<>();
            try (Conversation proofs =
                            new Conversation(solver, verifier.solving().options(), script);
                    Search search = new Search(number, procedure)) {
                while (answers.size() < script.queries().size()) {
                    evidence.add(nextCheck(procedure, script, answers, proofs, search, nonLinear));
                }
            }
            return new Findings(evidence, List.of());
        } catch (Refusal refusal) {
            return new Findings(
                    Lists.flatMap(
                            Stmts.find(procedure.body().statements(), Stmt.Check.class),
                            check -> unanswered(procedure, check)),
                    refusal.diagnostics());
        }
    }

    /** The settings that are fastest on programs are weak on products of reals, and slow on those of floats. */
    private static boolean isNonLinear(Expr expr) {
        if (expr instanceof Expr.App app
                && (app.head() == Op.FP_MUL || app.head() == Op.FP_DIV || app.head() == Op.FP_SQRT)) {
            return true;
        }
        return expr instanceof Expr.App app
                && (app.head() == Op.REAL_DIV || (app.head() == Op.REAL_MUL && !(app.argument(0) instanceof Literal)))
                && !(app.argument(1) instanceof Literal);
    }

    private List<Evidence> unanswered(Procedure procedure, Stmt.Check check) {
        Map<Side, Answer> answers = new EnumMap<>(Side.class);
        verifier.questions()
                .sides(check)
                .forEach(side ->
                        answers.put(side, new Answer.Unknown("the procedure uses something that is not supported")));
        return answers.isEmpty() ? List.of() : List.of(new Evidence(procedure, check, answers, List.of()));
    }

    private Evidence nextCheck(
            Procedure procedure,
            Script script,
            List<Answer> answers,
            Conversation proofs,
            Search search,
            boolean nonLinear) {
        Query first = script.queries().get(answers.size());
        Map<Side, Answer> bySide = new EnumMap<>(Side.class);
        for (int i = verifier.questions().sides(first.check()).size(); i > 0; i--) {
            int position = answers.size();
            Answer answer = stopped.get()
                    ? new Answer.Unknown("not attempted after the first error")
                    : nonLinear
                            ? proofs.search(verifier.solving().timeout(), false)
                            : proofs.ask(verifier.solving().timeout());
            answers.add(
                    answer.isDecided() || stopped.get()
                            ? answer
                            : search.retry(position).orElse(answer));
            bySide.put(script.queries().get(position).side(), answers.getLast());
        }
        Evidence evidence = new Evidence(procedure, first.check(), bySide, first.recursiveGroups());
        if (verifier.solving().stopsAtFirstError()
                && Judge.judge(List.of(evidence), verifier.questions().mode())
                                .getFirst()
                                .level()
                        == Level.ERROR) {
            stopped.set(true);
        }
        return evidence;
    }

    private Script encode(int number, Procedure procedure, Aim aim) {
        Script script = encoder.encode(procedure, aim, verifier.questions()::sides);
        if (!script.queries().isEmpty()) {
            verifier.listener().encoded(number, aim, script);
        }
        return script;
    }

    /** The second attempt, which costs nothing until a query needs it. */
    private final class Search implements AutoCloseable {
        private final int number;
        private final Procedure procedure;
        private @Nullable Conversation models;
        private int next;
        private int timeouts;

        Search(int number, Procedure procedure) {
            this.number = number;
            this.procedure = procedure;
        }

        Optional<Answer> retry(int position) {
            if (timeouts >= SEARCH_TIMEOUTS) {
                return Optional.empty();
            }
            if (models == null) {
                models = new Conversation(solver, verifier.solving().options(), encode(number, procedure, Aim.MODELS));
            }
            for (; next < position; next++) {
                models.skip();
            }
            next++;
            Duration limit =
                    Collections.min(List.of(SEARCH_LIMIT, verifier.solving().timeout()));
            Answer answer = models.search(limit, true);
            if (answer instanceof Answer.Unsat && procedure.metadata().has(Key.TRIGGERS_ONLY)) {
                models.rewind();
                answer = models.search(limit, false);
            }
            timeouts += answer instanceof Answer.Timeout ? 1 : 0;
            return Optional.of(answer).filter(Answer::isDecided);
        }

        @Override
        public void close() {
            if (models != null) {
                models.close();
            }
        }
    }
}
