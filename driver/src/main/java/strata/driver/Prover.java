package strata.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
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
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Gets the answers for one procedure at a time: first with the encoding for proofs, then for what is left with the one for models. */
final class Prover {
    private static final Duration SEARCH_LIMIT = Duration.ofSeconds(2);
    /** Searching rarely helps a procedure in which it has run out of time this often. */
    private static final int SEARCH_TIMEOUTS = 1;

    private static final Answer OUT_OF_TIME = new Answer.Exhausted("the time for the whole program ran out");

    record Findings(List<Evidence> evidence, List<Diagnostic> diagnostics) {}

    private final Verifier verifier;
    private final Encoder encoder;
    private final Solver solver;
    private final AtomicBoolean stopped = new AtomicBoolean();

    private final EmptyProofs emptyProofs;
    private final Deadline deadline;

    Prover(Verifier verifier, Encoder encoder, Solver solver, Set<Range> cuts, Deadline deadline) {
        this.deadline = deadline;
        emptyProofs = new EmptyProofs(verifier.solving(), solver, encoder, cuts, deadline);
        this.verifier = verifier;
        this.encoder = encoder;
        this.solver = solver;
    }

    Findings prove(int number, Procedure procedure) {
        if (deadline.hasPassed()) {
            return outOfTime(procedure);
        }
        try {
            Script script = encode(number, procedure, Aim.PROOFS);
            boolean nonLinear = procedure.expressions().stream().anyMatch(expr -> expr.contains(Prover::isNonLinear));
            List<Answer> answers = new ArrayList<>();
            List<Evidence> evidence = new ArrayList<>();
            boolean searched;
            try (Conversation proofs =
                            new Conversation(solver, verifier.solving().options(), script);
                    Search search = new Search(number, procedure)) {
                while (answers.size() < script.queries().size()) {
                    evidence.add(nextCheck(procedure, script, answers, proofs, search, nonLinear));
                }
                searched = search.models != null;
            }
            return new Findings(
                    evidence,
                    verifier.scrutiny().flagsEmptyProofs()
                            ? emptyProofs.examine(procedure, evidence, searched || nonLinear)
                            : List.of());
        } catch (Refusal refusal) {
            return new Findings(
                    unanswered(procedure, new Answer.Unknown("the procedure uses something that is not supported")),
                    refusal.diagnostics());
        }
    }

    Findings outOfTime(Procedure procedure) {
        // A procedure that was not lowered has no checks that could stand for it.
        return new Findings(
                unanswered(procedure, OUT_OF_TIME),
                procedure.metadata().unsupported().stream()
                        .map(reason -> Diagnostic.error(
                                Code.UNSUPPORTED,
                                procedure.place(),
                                "`" + procedure.owner() + "` was not verified: " + reason))
                        .toList());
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

    private List<Evidence> unanswered(Procedure procedure, Answer reason) {
        return Lists.flatMap(Stmts.find(procedure.body().statements(), Stmt.Check.class), check -> {
            Map<Side, Answer> answers = new EnumMap<>(Side.class);
            verifier.questions().sides(check).forEach(side -> answers.put(side, reason));
            return answers.isEmpty() ? List.of() : List.of(new Evidence(procedure, check, answers, List.of()));
        });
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
            Answer answer =
                    stopped.get() ? new Answer.Unknown("not attempted after the first error") : ask(proofs, nonLinear);
            answers.add(
                    answer.isDecided() || answer instanceof Answer.Exhausted || stopped.get()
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

    private Answer ask(Conversation proofs, boolean nonLinear) {
        if (deadline.hasPassed()) {
            return OUT_OF_TIME;
        }
        Duration limit = deadline.cap(verifier.solving().timeout());
        Answer answer = nonLinear ? proofs.search(limit, false) : proofs.ask(limit);
        return answer instanceof Answer.Timeout && deadline.hasPassed() ? OUT_OF_TIME : answer;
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

        private int timeouts;

        Search(int number, Procedure procedure) {
            this.number = number;
            this.procedure = procedure;
        }

        Optional<Answer> retry(int position) {
            if (timeouts >= SEARCH_TIMEOUTS || deadline.hasPassed()) {
                return Optional.empty();
            }
            if (models == null) {
                models = new Conversation(solver, verifier.solving().options(), encode(number, procedure, Aim.MODELS));
            }
            models.skipTo(position);
            Duration limit = deadline.cap(
                    Collections.min(List.of(SEARCH_LIMIT, verifier.solving().timeout())));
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
