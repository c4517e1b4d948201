package strata.driver.infer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.Inferring;
import strata.driver.Pace;
import strata.driver.infer.guess.AbstractInterpretation;
import strata.driver.infer.guess.FittedPhases;
import strata.driver.infer.guess.FittedRuns;
import strata.driver.infer.guess.Guesser;
import strata.driver.infer.guess.HornGuesser;
import strata.driver.infer.guess.NearBounds;
import strata.driver.infer.guess.Rows;
import strata.driver.infer.guess.Templates;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.prove.Prover;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckMode;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.frontends.notation.Notation;
import strata.transforms.Pipeline;

/**
 * Guesses, then proves. Whatever the guessers propose, a check's answers change only if the ordinary pipeline proves it together with
 * every added clause.
 *
 * @param flattening brings a structured program to passive form
 * @param rounds the guessers, cheapest first; those of one round are sorted out together
 */
public record Inference(
        Inferring settings, Pipeline flattening, Prover prover, Z3ForGuessing z3, List<List<Guesser>> rounds) {
    private static final Duration BUDGET = Duration.ofSeconds(10);
    /** A check that fails although every loop has its author's invariant is seldom for want of a hard one. */
    private static final Duration BUDGET_IF_ANNOTATED = Duration.ofSeconds(4);

    private static final Duration BUDGET_A_PROCEDURE = Duration.ofSeconds(1);

    /**
     * The answers after inference.
     *
     * @param evidence for the author's checks
     * @param support for the checks of the added clauses, which all pass
     */
    public record Outcome(List<Evidence> evidence, List<Evidence> support, Inferred inferred) {
        public static Outcome without(List<Evidence> evidence) {
            return new Outcome(evidence, List.of(), Inferred.NONE);
        }

        /**
         * The results of the author's checks. The added clauses are judged with them, so that what their proofs rest on is passed on. A run
         * that failed a check still stands, unless a private procedure's callers were shown never to start it.
         */
        public List<CheckResult> after(List<CheckResult> before, CheckMode mode) {
            Map<CheckId, CheckResult> judged = new HashMap<>();
            Judge.judge(Lists.concat(evidence, support), mode).forEach(result -> judged.put(result.id(), result));
            return Lists.map(
                    before,
                    result -> result.certainty() == Certainty.CONCRETE
                                    && !inferred.proved().contains(result.id())
                            ? result
                            : requireNonNull(judged.get(result.id())));
        }

        Outcome then(Outcome later) {
            return new Outcome(later.evidence, Lists.concat(support, later.support), inferred.plus(later.inferred));
        }
    }

    public Inference(Inferring settings, Pipeline flattening, Prover prover) {
        this(settings, flattening, prover, new Z3ForGuessing(prover.solving().memoryBytes()));
    }

    private Inference(Inferring settings, Pipeline flattening, Prover prover, Z3ForGuessing z3) {
        this(
                settings,
                flattening,
                prover,
                z3,
                List.of(
                        List.of(new AbstractInterpretation(), new Templates()),
                        List.of(new NearBounds(), new Rows()),
                        List.of(new FittedRuns()),
                        List.of(HornGuesser.spacer(z3, false, 2_000_000, Duration.ofSeconds(2))),
                        List.of(new FittedPhases()),
                        List.of(HornGuesser.spacer(z3, true, 4_000_000, Duration.ofSeconds(3))),
                        List.of(HornGuesser.interpolation(Duration.ofSeconds(3)))));
    }

    /** The asserts that did not pass, that no run is known to fail, and that a missing clause may be to blame for. */
    private static List<CheckResult> targets(List<CheckResult> results, Program structured) {
        Set<String> mayBeCalledOnly = structured.procedures().stream()
                .filter(procedure -> procedure.metadata().has(Key.PRIVATE))
                .map(Procedure::owner)
                .collect(Collectors.toSet());
        return Lists.filter(
                results,
                result -> result.id().goal() == Stmt.Goal.ASSERT
                        && result.verdict() != Verdict.PASS
                        && (mayBeCalledOnly.contains(result.id().procedure())
                                || (result.certainty() != Certainty.CONCRETE
                                        && result.marks().stream()
                                                .anyMatch(mark -> !mark.kind().keepsRefutations()))));
    }

    /** Whether there is a place at which a clause could help. */
    public static boolean applies(List<CheckResult> results, Program structured, Inferring settings) {
        List<CheckResult> targets = targets(results, structured);
        return !ObjectInvariants.wanting(structured, results).isEmpty()
                || (!targets.isEmpty()
                        && !sites(targets, structured, settings.notation(structured))
                                .all()
                                .isEmpty());
    }

    private static Sites sites(List<CheckResult> targets, Program structured, Notation notation) {
        Set<String> owners = Set.copyOf(Lists.map(targets, target -> target.id().procedure()));
        return Sites.find(
                structured,
                structured.procedures().stream()
                        .filter(procedure -> owners.contains(procedure.owner()) && Sites.isVerified(procedure))
                        .map(Procedure::name)
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                notation);
    }

    /**
     * Tries to prove the checks that did not pass.
     *
     * @param evidence for all checks, without inference
     */
    public Outcome infer(Program structured, List<CheckResult> results, List<Evidence> evidence) {
        List<ObjectInvariants.Settled> classes = new ObjectInvariants(flattening, prover).settle(structured, results);
        if (classes.isEmpty()) {
            return withClauses(structured, results, evidence);
        }
        Map<String, Procedure> members = new HashMap<>();
        Map<CheckId, List<Evidence>> proofs = new HashMap<>();
        for (ObjectInvariants.Settled settled : classes) {
            settled.members().forEach(member -> members.put(member.name(), member));
            proofs.putAll(settled.proofs());
        }
        Outcome direct = new Outcome(
                Certificate.replacing(evidence, proofs),
                List.of(),
                new Inferred(List.of(), Set.copyOf(proofs.keySet()), Map.of()));
        Outcome both = direct.then(withClauses(
                structured.mapProcedures(procedure -> members.getOrDefault(procedure.name(), procedure)),
                direct.after(results, prover.questions().mode()),
                direct.evidence()));
        Set<String> helped =
                both.inferred().proved().stream().map(CheckId::procedure).collect(Collectors.toSet());
        List<Inferred.Clause> clauses = Lists.flatMap(
                Lists.filter(
                        classes,
                        settled -> settled.members().stream().anyMatch(member -> helped.contains(member.owner()))),
                ObjectInvariants.Settled::clauses);
        return both.then(new Outcome(both.evidence(), List.of(), new Inferred(clauses, Set.of(), Map.of())));
    }

    private Outcome withClauses(Program structured, List<CheckResult> results, List<Evidence> evidence) {
        List<CheckResult> targets = targets(results, structured);
        Sites sites = sites(targets, structured, settings.notation(structured));
        Outcome nothing = Outcome.without(evidence);
        if (sites.all().isEmpty() || targets.isEmpty()) {
            return nothing;
        }
        Inference fitting = isUnderPrelude(targets, evidence)
                ? new Inference(settings, flattening, prover, z3, rounds.subList(0, 1))
                : this;
        return DeepStack.callUntil(
                        prover.deadline().plus(Limits.GRACE),
                        () -> prover.pace() == Pace.BRISK
                                ? new Survey(this, results, evidence).infer(sites, targets)
                                : fitting.searched(sites, targets, evidence))
                .orElse(nothing);
    }

    /** There only the first round is made: each candidate costs a slow query, and the generator has written the invariants that it knows. */
    private boolean isUnderPrelude(List<CheckResult> targets, List<Evidence> evidence) {
        Set<CheckId> axiomatic = evidence.stream()
                .filter(copy -> copy.check().metadata().has(Key.AXIOMATIC))
                .map(Evidence::id)
                .collect(Collectors.toSet());
        return !settings.thorough() && axiomatic.containsAll(Lists.map(targets, CheckResult::id));
    }

    private Outcome searched(Sites sites, List<CheckResult> targets, List<Evidence> evidence) {
        CompletableFuture<Boolean> available = CompletableFuture.supplyAsync(
                z3::isAvailable, Thread.ofPlatform().daemon()::start);
        Deadline deadline = prover.deadline();
        List<Search> searches = Lists.map(
                sites.independentParts(), part -> new Search(part, targets, flattening, z3, deadline, Pace.THOROUGH));
        Outcome outcome = Outcome.without(evidence);
        if (!available.join()) {
            return outcome;
        }
        for (List<Guesser> round :
                Lists.filter(rounds, guessers -> guessers.stream().noneMatch(Guesser::isCostly))) {
            searches.forEach(search -> search.round(
                    round,
                    site -> true,
                    deadline.within(
                            isAnnotated(search)
                                    ? briefAllowance(search)
                                    : allowance(search.procedures()).multipliedBy(2))));
        }
        costlyRounds(searches);
        for (Search search : searches) {
            if (!search.proved().isEmpty()) {
                List<Candidate> needed = search.needed(deadline.within(allowance(search.procedures())));
                outcome = outcome.then(new Certificate(search.sites(), flattening, prover, outcome.evidence())
                        .best(needed, search.established(), search.proved()));
            }
            outcome = outcome.then(new Outcome(
                    outcome.evidence(),
                    List.of(),
                    Attempts.of(search, outcome.inferred().proved())));
        }
        return outcome;
    }

    /** In each round, a search may use twice its share of the time that is left. */
    private void costlyRounds(List<Search> searches) {
        Deadline end = prover.deadline()
                .within(settings.budget()
                        .orElse(allowance(searches.stream()
                                .mapToInt(Search::openProcedures)
                                .sum())));
        for (List<Guesser> round :
                Lists.filter(rounds, guessers -> guessers.stream().anyMatch(Guesser::isCostly))) {
            List<Search> open = Lists.filter(searches, search -> search.openProcedures() > 0);
            for (int i = 0; i < open.size(); i++) {
                Duration share = end.remaining().orElseThrow().multipliedBy(2).dividedBy(open.size() - i);
                Search search = open.get(i);
                boolean isAnnotated = isAnnotated(search);
                search.round(
                        round,
                        site -> settings.thorough() || !(site.isAnnotated() || (isAnnotated && isGenerated(site))),
                        end.within(share));
            }
        }
    }

    private boolean isAnnotated(Search search) {
        List<Site> loops =
                Lists.filter(search.sites().all(), site -> site.loop().isPresent() && !isGenerated(site));
        return !settings.thorough() && !loops.isEmpty() && loops.stream().allMatch(Site::isAnnotated);
    }

    private static boolean isGenerated(Site site) {
        return site.procedure().metadata().has(Key.GENERATED);
    }

    private static Duration briefAllowance(Search search) {
        return Collections.max(List.of(BUDGET_IF_ANNOTATED, BUDGET_A_PROCEDURE.multipliedBy(search.procedures())));
    }

    private static Duration allowance(int procedures) {
        return Collections.max(List.of(BUDGET, BUDGET_A_PROCEDURE.multipliedBy(procedures)));
    }
}
