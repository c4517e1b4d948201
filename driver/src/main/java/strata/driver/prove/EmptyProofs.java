package strata.driver.prove;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.Conversation;
import strata.backends.solver.SolverSetup;
import strata.driver.Solving;
import strata.driver.verdict.Evidence;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Finds out whether what a procedure assumes is contradictory by the time of its last assert, and which few assumptions are. */
public final class EmptyProofs {
    private static final Duration QUERY_LIMIT = Duration.ofSeconds(1);
    private static final Duration NARROWING_BUDGET = Duration.ofSeconds(3);

    private final Solving solving;
    private final Set<CheckKind> kinds;
    private final SolverSetup solver;
    private final Encoder encoder;
    private final Set<Range> cuts;
    private final Deadline deadline;

    private final AtomicBoolean axiomsAsked = new AtomicBoolean();
    private final CompletableFuture<Boolean> axiomsMayContradict = new CompletableFuture<>();

    /** @param cuts the places at which passes end runs; a loop that never ends is no contradiction */
    EmptyProofs(Prover settings, Encoder encoder, Set<Range> cuts) {
        this.solving = settings.solving();
        this.kinds = settings.questions().kinds();
        this.solver = settings.solver();
        this.encoder = encoder;
        this.cuts = cuts;
        this.deadline = settings.deadline();
    }

    /** The places of a structured program's loops, and of what has been approximated in it already. */
    public static Set<Range> cutsIn(Program program) {
        Set<Range> cuts = new HashSet<>();
        program.procedures()
                .forEach(procedure -> Stmts.walk(procedure.body().statements(), statement -> {
                    if (statement instanceof Stmt.While) {
                        cuts.add(statement.place());
                    }
                    statement.metadata().marks(Key.APPROX).forEach(mark -> cuts.add(mark.place()));
                }));
        return cuts;
    }

    /**
     * The examination, once it can be made. It gives a warning, and a note for each culprit, if the procedure's proofs are empty.
     *
     * @param triggered the only axioms that any proof was given, if not all
     * @param searching whether a proof needed the solver's second, more searching attempt
     */
    CompletableFuture<Supplier<List<Diagnostic>>> examine(
            Procedure passive,
            List<Evidence> evidence,
            SliceProver.Proofs sliced,
            Optional<List<Decl>> triggered,
            boolean searching) {
        List<Evidence> asserts = Lists.filter(evidence, copy -> copy.check().goal() == Stmt.Goal.ASSERT);
        if (asserts.isEmpty()
                || !asserts.stream().allMatch(copy -> copy.answers().get(Side.VALIDITY) instanceof Answer.Unsat)) {
            return completedFuture(List::of);
        }
        List<Decl> stated = triggered.orElseGet(() -> encoder.axiomsOf(passive));
        Stmt.Check last = asserts.getLast().check();
        if (sliced.proofs().size() != asserts.size()) {
            return completedFuture(() -> examine(passive, last, stated, searching));
        }
        // The axioms that no proof used are tested once for all procedures, which do not wait for that.
        return (sliced.axioms().equals(stated) ? completedFuture(false) : axiomsMayContradict(passive))
                .thenApply(suspect -> !suspect && sliced.seemsConsistent()
                        ? List::of
                        : () -> examine(passive, last, suspect ? stated : sliced.axioms(), searching));
    }

    private List<Diagnostic> examine(Procedure passive, Stmt.Check last, List<Decl> stated, boolean searching) {
        List<Stmt> statements = passive.body().statements();
        int end = Lists.map(
                        statements,
                        statement ->
                                Stmts.find(List.of(statement), Stmt.Check.class).contains(last))
                .lastIndexOf(true);
        boolean quantified = !stated.isEmpty() || passive.contains(EmptyProofs::mayBringQuantifiers);
        Premises premises = new Premises(
                passive,
                stated,
                withoutLemmas(statements.subList(0, end), quantified),
                quantified ? last.condition() : Literal.TRUE,
                searching);
        List<Range> axioms = Lists.map(stated, Decl::place);
        List<Range> suspects = Stream.concat(
                        axioms.stream(),
                        Stmts.find(premises.before, Stmt.Assume.class).stream()
                                .map(Stmt::place)
                                .filter(place -> !cuts.contains(place)))
                .distinct()
                .toList();
        Set<Range> culprits = new LinkedHashSet<>(suspects);
        if (suspects.isEmpty() || !premises.contradict(culprits, deadline)) {
            return List.of();
        }
        premises.narrow(culprits, suspects, deadline.within(NARROWING_BUDGET));
        return Lists.concat(
                List.of(Diagnostic.warning(
                        Code.EMPTY_PROOF,
                        passive.place(),
                        "`" + passive.owner() + "` assumes a contradiction, after which every check passes")),
                Lists.map(
                        List.copyOf(culprits),
                        place -> new Diagnostic(
                                Diagnostic.Severity.NOTE,
                                Code.EMPTY_PROOF,
                                (axioms.contains(place) ? "this axiom" : "what is assumed here")
                                        + (culprits.size() == 1 ? " cannot hold" : " is part of the contradiction"),
                                place)));
    }

    /** The first caller does the work. */
    private CompletableFuture<Boolean> axiomsMayContradict(Procedure any) {
        if (axiomsAsked.compareAndSet(false, true)) {
            try {
                axiomsMayContradict.complete(new Premises(any, encoder.axioms(), List.of(), Literal.TRUE, false)
                        .contradict(Set.copyOf(Lists.map(encoder.axioms(), Decl::place)), deadline));
            } catch (Refusal inAnAxiom) {
                axiomsMayContradict.complete(true);
            } catch (RuntimeException | Error e) {
                axiomsMayContradict.completeExceptionally(e);
            }
        }
        return axiomsMayContradict;
    }

    /** An assert that was proved and then assumed adds nothing, unless its terms trigger a quantifier. */
    private List<Stmt> withoutLemmas(List<Stmt> statements, boolean quantified) {
        List<Stmt> kept = new ArrayList<>();
        Expr proved = null;
        for (Stmt statement : statements) {
            if (!(statement instanceof Stmt.Assume assume
                    && assume.condition().equals(proved)
                    && !(quantified && assume.condition().contains(EmptyProofs::canTrigger)))) {
                kept.add(statement);
            }
            proved = claim(statement);
        }
        return kept;
    }

    private @Nullable Expr claim(Stmt statement) {
        if (statement instanceof Stmt.If branch && branch.whenTrue().size() == 1) {
            Expr inner = claim(branch.whenTrue().getFirst());
            return inner == null ? null : Exprs.implies(requireNonNull(branch.condition()), inner);
        }
        return statement instanceof Stmt.Check check && check.goal() == Stmt.Goal.ASSERT && kinds.contains(check.kind())
                ? check.condition()
                : null;
    }

    private static boolean mayBringQuantifiers(Expr node) {
        return node instanceof Expr.Quantifier
                || node.type() instanceof Type.SequenceOf
                || (node instanceof Expr.App app && (app.head() instanceof Head.Defined || app.head() == Op.CONST_MAP));
    }

    private static boolean canTrigger(Expr node) {
        return node instanceof Expr.Quantifier
                || (node instanceof Expr.App app && (!(app.head() instanceof Op) || app.head() == Op.SELECT));
    }

    private final class Premises {
        private final Procedure procedure;
        private final List<Decl> axioms;
        private final List<Stmt> before;
        private final List<Stmt> question;
        private final boolean searching;

        Premises(Procedure procedure, List<Decl> axioms, List<Stmt> before, Expr goal, boolean searching) {
            this.axioms = axioms;
            this.procedure = procedure;
            this.before = before;
            this.searching = searching;
            // The goal constrains nothing here, but its terms may be what triggers the axioms.
            Expr.Var either = new NameSupply(NameSupply.localNames(procedure)).freshVariable("$either", Basic.BOOL);
            Metadata at = Metadata.at(procedure.place());
            question = List.of(
                    new Stmt.Declare(either, null, at),
                    new Stmt.Check(Stmt.Goal.COVER, "consistent", Op.EQ.of(either, goal), at));
        }

        boolean contradict(Set<Range> places, Deadline until) {
            if (until.hasPassed()) {
                return false;
            }
            List<Stmt> kept = Lists.filter(
                    before,
                    statement -> statement instanceof Stmt.Declare
                            || (statement instanceof Stmt.Assume && places.contains(statement.place())));
            Script script = encoder.encode(
                    procedure.withBody(new Body.Structured(Lists.concat(kept, question))),
                    Lists.filter(axioms, axiom -> places.contains(axiom.place())),
                    Aim.PROOFS,
                    check -> Set.of(Side.SATISFIABILITY));
            Duration limit = until.cap(Collections.min(List.of(QUERY_LIMIT, solving.timeout())));
            try (Conversation conversation = new Conversation(solver, script)) {
                return (searching ? conversation.search(limit, true) : conversation.ask(limit)) instanceof Answer.Unsat;
            }
        }

        /** Drops those of the suspects that the contradiction can do without. The later go first, as they may follow from the earlier. */
        void narrow(Set<Range> culprits, List<Range> suspects, Deadline until) {
            Set<Range> rest = new HashSet<>(culprits);
            suspects.forEach(rest::remove);
            if (!rest.isEmpty() && contradict(rest, until)) {
                culprits.retainAll(rest);
            } else if (suspects.size() > 1 && !until.hasPassed()) {
                narrow(culprits, suspects.subList(suspects.size() / 2, suspects.size()), until);
                narrow(culprits, suspects.subList(0, suspects.size() / 2), until);
            }
        }
    }
}
