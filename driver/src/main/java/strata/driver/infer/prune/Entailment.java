package strata.driver.infer.prune;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.backends.solver.Questioning;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Sites;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;

/** Asks whether some candidates suffice for a claim. An answer is the part of them that the proof used; there is none without a proof. */
public final class Entailment implements AutoCloseable {
    private static final long STEPS = 400_000;
    private static final int MAX_HEAVY = 8;
    /** Candidates instantiate each other without end, and a proof from them is shallow. One from axioms need not be. */
    private static final int GENERATIONS = 3;

    private static final int GENERATIONS_WITH_AXIOMS = 10;
    /** For the arithmetic in which the solver does not count its steps. */
    private static final Duration QUERY_LIMIT = Duration.ofMillis(1500);

    private static final Duration SECOND_LIMIT = Duration.ofMillis(300);

    /** @param refuted the claims that were seen to be false; it may be empty although there is no proof */
    record Verdict(Optional<Set<Candidate>> support, List<Candidate> refuted) {}

    private final Questioning questioning;
    private final Deadline deadline;
    private final Map<Candidate, Boolean> heavy = new HashMap<>();

    public Entailment(Z3ForGuessing z3, Sites sites, Deadline deadline) {
        boolean multiplies = sites.procedures().stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Assign.class).stream())
                .anyMatch(assign -> Formulas.isNonLinear(assign.value()));
        questioning = new Questioning(
                z3,
                STEPS,
                multiplies,
                sites.program().all(Decl.Axiom.class).stream()
                                        .anyMatch(axiom -> Formulas.isQuantified(axiom.condition()))
                                || !sites.program().all(Decl.RecGroup.class).isEmpty()
                        ? GENERATIONS_WITH_AXIOMS
                        : GENERATIONS);
        this.deadline = deadline;
    }

    boolean isOutOfTime() {
        return deadline.hasPassed();
    }

    Optional<Set<Candidate>> prove(Obligations.Goal goal, Set<Candidate> assumed) {
        return ask(goal.unit(), goal.position(), List.of(), List.of(), assumed).support();
    }

    Verdict prove(Obligations.Probe probe, List<Candidate> claims, Set<Candidate> assumed) {
        List<String> terms =
                Lists.map(claims, claim -> requireNonNull(probe.terms().get(claim)));
        // Quantifiers over pairs drown a proof that does not need them.
        Set<Candidate> few = new HashSet<>(assumed);
        few.removeIf(other -> isHeavy(other)
                && claims.stream().noneMatch(claim -> claim.formula().equals(other.formula())));
        if (few.size() + MAX_HEAVY < assumed.size()) {
            Verdict first = ask(probe.unit(), probe.position(), claims, terms, few);
            if (first.support().isPresent() || claims.stream().allMatch(Candidate::isEasy)) {
                return first;
            }
            Set<Expr.Var> arrays = arraysIn(claims.getFirst());
            assumed.stream()
                    .filter(other -> arrays.containsAll(arraysIn(other)))
                    .forEach(few::add);
            return ask(probe.unit(), probe.position(), claims, terms, few);
        }
        return ask(probe.unit(), probe.position(), claims, terms, assumed);
    }

    private boolean isHeavy(Candidate candidate) {
        return heavy.computeIfAbsent(
                candidate,
                unused -> candidate.formula().contains(node -> node.binds().size() > 1));
    }

    private static Set<Expr.Var> arraysIn(Candidate candidate) {
        return Exprs.freeVariables(candidate.formula()).stream()
                .filter(variable -> variable.type() instanceof Type.MapOf)
                .collect(Collectors.toSet());
    }

    private Verdict ask(
            Obligations.Unit unit, int position, List<Candidate> claims, List<String> terms, Set<Candidate> assumed) {
        if (deadline.hasPassed()) {
            return new Verdict(Optional.empty(), List.of());
        }
        List<String> switches = new ArrayList<>();
        unit.switches()
                .forEach((candidate, symbol) ->
                        switches.add(assumed.contains(candidate) ? symbol : "(not " + symbol + ")"));
        Questioning.Reply reply = questioning.ask(unit.script(), position, terms, switches, deadline.cap(QUERY_LIMIT));
        if (reply instanceof Questioning.NotProved open
                && !open.certain()
                && unit.isNonLinear()
                && claims.size() < 2
                && claims.stream().noneMatch(claim -> claim.isEasy() || Formulas.isQuantified(claim.formula()))
                && !deadline.hasPassed()) {
            reply = questioning.insist(unit.script(), position, terms, switches, deadline.cap(SECOND_LIMIT));
        }
        return switch (reply) {
            case Questioning.Proved(Set<String> core) -> {
                Set<Candidate> support = new LinkedHashSet<>(unit.switches().keySet());
                support.removeIf(candidate -> !core.contains(unit.switches().get(candidate)));
                yield new Verdict(Optional.of(support), List.of());
            }
            case Questioning.NotProved(Set<Integer> falseTerms, boolean certain) ->
                new Verdict(
                        Optional.empty(),
                        falseTerms.stream().sorted().map(claims::get).toList());
        };
    }

    @Override
    public void close() {
        questioning.close();
    }
}
