package strata.driver.prove;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Query;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.Conversation;
import strata.backends.solver.SolverSetup;
import strata.driver.Pace;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Level;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Gets the answers for one procedure at a time: from a {@link SliceProver}, then with all the facts for a proof, then for a model. */
final class ProcedureProver {
    private static final Duration FIRST_TURN = Duration.ofMillis(400);
    private static final Duration SEARCH_LIMIT = Duration.ofSeconds(2);
    private static final Duration BRIEF_LIMIT = Duration.ofSeconds(1);
    private static final int MOST_HALVINGS = 3;
    /** Searching rarely helps a procedure in which it has run out of time this often. */
    private static final int SEARCH_TIMEOUTS = 1;

    private static final Answer OUT_OF_TIME = new Answer.Exhausted("the time for the whole program ran out");

    private final Prover settings;
    private final Encoder encoder;
    private final Index index;
    private final SolverSetup solver;
    private final EmptyProofs emptyProofs;
    private final Deadline deadline;
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final AtomicInteger answered = new AtomicInteger();
    private final int checkCount;

    ProcedureProver(Prover settings, Program passive, Set<Range> cuts) {
        this.settings = settings;
        this.encoder = new Encoder(passive);
        index = new Index(passive);
        this.solver = settings.solver();
        this.deadline = settings.deadline();
        emptyProofs = new EmptyProofs(settings, encoder, cuts);
        checkCount = passive.procedures().stream()
                .mapToInt(procedure ->
                        Lists.filter(checks(procedure), this::isAsked).size())
                .sum();
    }

    /** @param shared whether several procedures will use it */
    SliceProver sliceProver(boolean shared) {
        return new SliceProver(settings, encoder, shared);
    }

    /** Returns when the checks are answered. The warnings may come later. */
    CompletableFuture<Findings> prove(int number, Procedure procedure, SliceProver sliceProver) {
        if (deadline.hasPassed()) {
            return completedFuture(outOfTime(procedure));
        }
        boolean nonLinear = procedure.contains(ProcedureProver::isNonLinear);
        Optional<List<Decl>> triggered =
                settings.solving().slices() ? encoder.triggeredAxioms().of(procedure) : Optional.empty();
        SliceProver.Proofs sliced;
        List<Evidence> evidence;
        boolean searched;
        try (Full full = new Full(number, procedure, nonLinear, triggered)) {
            encoder.requireSupported(procedure);
            sliced = settings.solving().slices() && !nonLinear && !stopped.get()
                    ? sliceProver.prove(number, procedure, triggered)
                    : SliceProver.Proofs.NONE;
            evidence = answer(procedure, sliced, full);
            searched = full.models != null || nonLinear;
        } catch (Refusal refusal) {
            return completedFuture(unsupported(procedure, refusal));
        }
        if (!settings.flagsEmptyProofs()) {
            return completedFuture(new Findings(evidence, List.of()));
        }
        return emptyProofs
                .examine(procedure, evidence, sliced, triggered, searched)
                .thenApply(examine -> {
                    try {
                        return new Findings(evidence, examine.get());
                    } catch (Refusal refusal) {
                        return unsupported(procedure, refusal);
                    }
                });
    }

    private Findings unsupported(Procedure procedure, Refusal refusal) {
        return new Findings(
                unanswered(procedure, new Answer.Unknown(CheckResult.Doubt.UNSUPPORTED_PROCEDURE.message())),
                refusal.diagnostics());
    }

    private List<Evidence> answer(Procedure procedure, SliceProver.Proofs sliced, Full full) {
        List<Stmt.Check> checks = checks(procedure);
        List<Evidence> evidence = new ArrayList<>();
        int queries = 0;
        for (int i = 0; i < checks.size(); i++) {
            Stmt.Check check = checks.get(i);
            if (!isAsked(check)) {
                continue;
            }
            List<Range> recursiveGroups = sliced.proofs().get(i);
            evidence.add(
                    recursiveGroups == null || stopped.get()
                            ? full.ask(check, queries)
                            : new Evidence(
                                    full.origin, check, Map.of(Side.VALIDITY, new Answer.Unsat()), recursiveGroups));
            queries += evidence.getLast().answers().size();
            if (settings.solving().stopsAtFirstError() && isError(evidence.getLast())) {
                stopped.set(true);
            }
            settings.listener().decided(evidence.getLast());
            settings.listener().answered(answered.incrementAndGet(), checkCount);
        }
        return evidence;
    }

    private boolean isError(Evidence evidence) {
        return Judge.judge(List.of(evidence), settings.questions().mode())
                        .getFirst()
                        .level()
                == Level.ERROR;
    }

    private static List<Stmt.Check> checks(Procedure procedure) {
        return Stmts.find(procedure.body().statements(), Stmt.Check.class);
    }

    private boolean isAsked(Stmt.Check check) {
        return !settings.questions().sides(check).isEmpty();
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

    /** A remainder, a quotient or a product of two unknowns. */
    private static boolean isHardOnIntegers(Expr expr) {
        return expr instanceof Expr.App app
                && (app.head() == Op.INT_MUL
                        ? app.arguments().stream().noneMatch(Literal.class::isInstance)
                        : app.head() == Op.INT_DIV
                                || app.head() == Op.INT_MOD
                                || app.head() == Op.INT_DIV_T
                                || app.head() == Op.INT_MOD_T);
    }

    private List<Evidence> unanswered(Procedure procedure, Answer reason) {
        Evidence.Origin origin = Evidence.Origin.of(procedure);
        return Lists.flatMap(checks(procedure), check -> {
            Map<Side, Answer> answers = new EnumMap<>(Side.class);
            settings.questions().sides(check).forEach(side -> answers.put(side, reason));
            return answers.isEmpty() ? List.of() : List.of(new Evidence(origin, check, answers, List.of()));
        });
    }

    /** The attempts with all the facts, in sessions of the procedure's own. Each costs nothing until a query needs it. */
    private final class Full implements AutoCloseable {
        private final int number;
        private final Procedure procedure;
        private final Evidence.Origin origin;
        private final boolean triggersOnly;
        private final Optional<List<Decl>> triggered;
        private final boolean nonLinear;
        private final boolean hardOnIntegers;
        private @Nullable Conversation proofs;
        private @Nullable Conversation models;
        private int searchTimeouts;
        private @Nullable RelevantAxioms relevant;
        private @Nullable Conversation pruned;
        private boolean prunedTimedOut;
        private final boolean isBrief;
        private int briefTimeouts;

        /** @param triggered the axioms to state in place of all, where those are so many that only a proof can be hoped for */
        Full(int number, Procedure procedure, boolean nonLinear, Optional<List<Decl>> triggered) {
            this.triggered = triggered;
            this.number = number;
            this.procedure = procedure;
            this.nonLinear = nonLinear;
            hardOnIntegers = procedure.contains(ProcedureProver::isHardOnIntegers);
            isBrief = settings.pace() == Pace.BRISK && procedure.metadata().has(Key.NEEDS_CALLER);
            origin = Evidence.Origin.of(procedure);
            triggersOnly = procedure.metadata().has(Key.TRIGGERS_ONLY);
        }

        /** @param first the position of the check's first query */
        Evidence ask(Stmt.Check check, int first) {
            if (proofs == null) {
                proofs = converse(Aim.PROOFS);
            }
            List<Query> queries = proofs.script().queries();
            long start = System.nanoTime();
            Map<Side, Answer> bySide = new EnumMap<>(Side.class);
            for (int position = first;
                    position < first + settings.questions().sides(check).size();
                    position++) {
                proofs.skipTo(position);
                Answer answer =
                        stopped.get() ? new Answer.Unknown("not attempted after the first error") : prove(proofs);
                if (triggered.isPresent() && answer instanceof Answer.Sat) {
                    answer =
                            new Answer.Unknown("the solver found no proof from the axioms that the procedure triggers");
                }
                boolean isFinal = answer.isDecided()
                        || answer instanceof Answer.Exhausted
                        || stopped.get()
                        || isBrief
                        || triggered.isPresent();
                bySide.put(
                        queries.get(position).side(),
                        isFinal ? answer : search(position).orElse(answer));
            }
            Stmt.Check judged = check;
            if (triggered.isPresent() && !bySide.values().stream().allMatch(Answer::isDecided)) {
                judged = (Stmt.Check) Stmts.withMetadata(check, check.metadata().with(Key.AXIOMATIC));
            } else if (check.goal() == Stmt.Goal.ASSERT
                    && bySide.size() == 1
                    && bySide.get(Side.VALIDITY) instanceof Answer.Unknown
                    && !stopped.get()
                    && !isBrief
                    && searchPruned(first) instanceof Answer.Sat found) {
                bySide.put(Side.VALIDITY, found);
                judged = (Stmt.Check) Stmts.withMetadata(
                        check,
                        check.metadata()
                                .with(Key.BEHIND, requireNonNull(relevant).mark()));
            }
            settings.listener().asked(origin.owner(), check, Duration.ofNanos(System.nanoTime() - start));
            return new Evidence(origin, judged, bySide, queries.get(first).recursiveGroups());
        }

        /** One quantified axiom can keep the solver from trusting a model that it has nothing to do with. */
        private @Nullable Answer searchPruned(int position) {
            if (relevant == null) {
                relevant = RelevantAxioms.of(procedure, encoder.axiomsOf(procedure), index);
            }
            if (relevant.leftOut().isEmpty() || prunedTimedOut || deadline.hasPassed()) {
                return null;
            }
            if (pruned == null) {
                pruned = new Conversation(
                        solver, encoder.encode(procedure, relevant.kept(), Aim.MODELS, settings.questions()::sides));
            }
            pruned.skipTo(position);
            Answer answer = pruned.search(searchLimit(), true);
            prunedTimedOut = answer instanceof Answer.Timeout;
            return answer;
        }

        private Duration searchLimit() {
            return deadline.cap(
                    Collections.min(List.of(SEARCH_LIMIT, settings.solving().timeout())));
        }

        private Conversation converse(Aim aim) {
            Script script = encoder.encode(
                    procedure,
                    triggered.orElseGet(() -> encoder.axiomsOf(procedure)),
                    aim,
                    settings.questions()::sides);
            settings.listener().encoded(number, aim, script);
            return new Conversation(solver, script);
        }

        private Answer prove(Conversation conversation) {
            if (deadline.hasPassed()) {
                return OUT_OF_TIME;
            }
            Duration limit = deadline.cap(settings.solving().timeout());
            Answer answer = isBrief
                    ? briefly(conversation)
                    : nonLinear
                            ? conversation.search(limit, false)
                            : hardOnIntegers ? inTurns(conversation, limit) : conversation.ask(limit);
            return answer instanceof Answer.Timeout && deadline.hasPassed() ? OUT_OF_TIME : answer;
        }

        /** Each time-out leaves the procedure's further queries less time. */
        private Answer briefly(Conversation conversation) {
            Answer answer =
                    conversation.ask(deadline.cap(BRIEF_LIMIT.dividedBy(1L << Math.min(briefTimeouts, MOST_HALVINGS))));
            briefTimeouts += answer instanceof Answer.Timeout ? 1 : 0;
            return answer;
        }

        /** Each of the solver's methods proves at once what another never does, so the usual one does not get all the time first. */
        private Answer inTurns(Conversation conversation, Duration limit) {
            Deadline end = Deadline.after(limit);
            Answer answer = conversation.ask(end.cap(FIRST_TURN));
            if ((answer instanceof Answer.Timeout || answer instanceof Answer.Unknown) && !end.hasPassed()) {
                Answer first = answer;
                conversation.rewind();
                answer = conversation.calculate(end.cap(SEARCH_LIMIT));
                if (!answer.isDecided() && first instanceof Answer.Unknown) {
                    return first;
                }
                if (!answer.isDecided() && !end.hasPassed()) {
                    conversation.rewind();
                    answer = conversation.ask(end.cap(limit));
                }
            }
            return answer instanceof Answer.Timeout ? new Answer.Timeout(limit) : answer;
        }

        private Optional<Answer> search(int position) {
            if (searchTimeouts >= SEARCH_TIMEOUTS || deadline.hasPassed()) {
                return Optional.empty();
            }
            if (models == null) {
                models = converse(Aim.MODELS);
            }
            models.skipTo(position);
            Duration limit = searchLimit();
            Answer answer = models.search(limit, true);
            if (answer instanceof Answer.Unsat && triggersOnly) {
                models.rewind();
                answer = models.search(limit, false);
            }
            searchTimeouts += answer instanceof Answer.Timeout ? 1 : 0;
            return Optional.of(answer).filter(Answer::isDecided);
        }

        @Override
        public void close() {
            Stream.of(proofs, models, pruned).filter(Objects::nonNull).forEach(Conversation::close);
        }
    }
}
