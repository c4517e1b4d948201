package strata.driver.confirm;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.SolverSetup;
import strata.driver.Pace;
import strata.driver.Questions;
import strata.driver.Solving;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.limit.Workers;
import strata.driver.run.Runner;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Body;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.search.Expansion;

/**
 * Tells bugs from weak proofs: looks for a real run behind each assert that did not pass.
 *
 * @param runFlags the flags with which {@code strata run} reads the program as this command did
 * @param program the program before any pass
 */
public record Confirmer(
        Questions questions,
        Solving solving,
        SolverSetup solver,
        List<String> runFlags,
        String file,
        Program program,
        Pace pace) {
    private static final Duration BUDGET = Duration.ofSeconds(10);

    private static final int PROCEDURES_IN_A_BUDGET = 10;
    private static final Duration SHARE = Duration.ofSeconds(2);
    private static final Duration BRISK_SHARE = Duration.ofMillis(300);
    private static final int BRISK_DEPTH = 2;
    private static final int DEPTH = 32;
    private static final Duration GLANCE_BUDGET = Duration.ofSeconds(2);
    private static final int GLANCE_DEPTH = 2;

    /**
     * Looks for long runs too.
     *
     * @param hasGlanced whether {@link #glance} has seen these checks
     */
    public List<CheckResult> confirm(
            List<CheckResult> results, List<Evidence> evidence, boolean hasGlanced, Deadline deadline) {
        Callers callers = new Callers(program);
        return Lists.map(
                DeepStack.callUntil(
                                deadline.plus(Limits.GRACE),
                                () -> searched(
                                        results,
                                        evidence,
                                        DEPTH,
                                        hasGlanced ? Trials.Rounds.LATE : Trials.Rounds.ALL,
                                        deadline.within(budget(BUDGET, results))))
                        .orElse(results),
                callers::weigh);
    }

    /** Grows once many procedures have checks that did not pass. */
    private static Duration budget(Duration least, List<CheckResult> results) {
        long open = results.stream()
                .filter(result -> result.verdict() != Verdict.PASS)
                .map(result -> result.id().procedure())
                .distinct()
                .count();
        return least.multipliedBy(Math.max(open, PROCEDURES_IN_A_BUDGET)).dividedBy(PROCEDURES_IN_A_BUDGET);
    }

    /** Looks only for short runs, and changes only the results for which it finds one. */
    public List<CheckResult> glance(List<CheckResult> results, List<Evidence> evidence, Deadline deadline) {
        return keepingRuns(
                DeepStack.callUntil(
                                deadline.plus(Limits.GRACE),
                                () -> searched(
                                        results,
                                        evidence,
                                        GLANCE_DEPTH,
                                        Trials.Rounds.EARLY,
                                        deadline.within(budget(pace == Pace.BRISK ? BUDGET : GLANCE_BUDGET, results))))
                        .orElse(results),
                results);
    }

    /** The later results, but for the checks that a run has failed. */
    private static List<CheckResult> keepingRuns(List<CheckResult> earlier, List<CheckResult> later) {
        List<CheckResult> reproduced = Lists.filter(earlier, result -> result.certainty() == Certainty.CONCRETE);
        Map<CheckId, CheckResult> byId = Lists.zip(Lists.map(reproduced, CheckResult::id), reproduced);
        return Lists.map(later, result -> byId.getOrDefault(result.id(), result));
    }

    private List<CheckResult> searched(
            List<CheckResult> results, List<Evidence> evidence, int depth, Trials.Rounds rounds, Deadline deadline) {
        Set<CheckId> undecided = evidence.stream()
                .filter(this::isWorthSearching)
                .map(Evidence::id)
                .collect(Collectors.toSet());
        Map<String, List<CheckId>> targets = results.stream()
                .filter(result -> result.id().goal() == Stmt.Goal.ASSERT && result.certainty() != Certainty.CONCRETE)
                .filter(result -> result.verdict() == Verdict.FAIL
                        || (result.verdict() == Verdict.UNKNOWN && undecided.contains(result.id())))
                .map(CheckResult::id)
                .collect(Collectors.groupingBy(CheckId::procedure));
        if (targets.isEmpty() || deadline.hasPassed() || Construct.EXPECTATION.occursIn(program)) {
            return results;
        }
        Callers callers = new Callers(program);
        Set<String> failing = results.stream()
                .filter(result -> result.certainty() == Certainty.CONCRETE)
                .map(result -> result.id().procedure())
                .collect(Collectors.toSet());
        Map<CheckId, Confirmation> found = search(targets, failing, callers, depth, rounds, deadline);
        return Lists.map(
                results,
                result -> Optional.ofNullable(found.get(result.id()))
                        .map(confirmation -> result.after(callers.weigh(result.id(), confirmation), questions.mode()))
                        .orElse(result));
    }

    /** Where the solver ran out of time on an exact encoding, the search would only ask the same again, unless it has callers to run. */
    private boolean isWorthSearching(Evidence copy) {
        Answer answer = copy.answers().get(Side.VALIDITY);
        return !solving.stopsAtFirstError()
                && !copy.check().metadata().has(Key.AXIOMATIC)
                && (answer instanceof Answer.Unknown
                        || (answer instanceof Answer.Timeout
                                && (copy.check().metadata().has(Key.THROWS)
                                        || !Mark.combine(copy.check().metadata().marks(Key.BEHIND))
                                                .keepsRefutations())));
    }

    private Map<CheckId, Confirmation> search(
            Map<String, List<CheckId>> targets,
            Set<String> failing,
            Callers callers,
            int depth,
            Trials.Rounds rounds,
            Deadline deadline) {
        Runner runner = new Runner(Callers.withinMemory(program), questions.kinds());
        Expansion expansion;
        try {
            expansion = new Expansion(runner.prepared());
        } catch (Refusal inAProcedureThatWasNotSelected) {
            return Map.of();
        }
        List<String> command = Lists.concat(List.of("strata", "run", file), runFlags);
        boolean isBrisk = pace == Pace.BRISK;
        Map<String, List<CheckId>> tried = new HashMap<>(targets);
        tried.keySet().removeAll(isBrisk ? failing : Set.of());
        Map<CheckId, Confirmation> found = new HashMap<>(
                new Trials(runner, command, questions.kinds(), deadline).search(tried, rounds, solving.workers()));

        Set<String> spared = new HashSet<>(failing);
        found.keySet().forEach(id -> spared.add(id.procedure()));
        Map<String, List<Procedure>> byOwner = runner.prepared().procedures().stream()
                .filter(each -> targets.containsKey(each.owner()) && canRun(each))
                .filter(each -> !isBrisk
                        || !each.metadata().has(Key.NEEDS_CALLER)
                        || (depth > GLANCE_DEPTH && !spared.contains(each.owner())))
                .collect(Collectors.groupingBy(Procedure::owner, LinkedHashMap::new, Collectors.toList()));
        Function<String, Map<CheckId, Confirmation>> searchOwner = owner -> {
            Map<CheckId, Confirmation> own = new HashMap<>();
            for (Procedure procedure : requireNonNull(byOwner.get(owner))) {
                // One hard procedure must leave time for the many others.
                Deadline share = targets.size() > PROCEDURES_IN_A_BUDGET
                        ? deadline.within(
                                isBrisk
                                        ? Collections.max(List.of(BRISK_SHARE, BUDGET.dividedBy(byOwner.size())))
                                        : SHARE)
                        : deadline;
                for (Procedure entry : callers.entriesOf(procedure)) {
                    List<CheckId> open = Lists.filter(
                            requireNonNull(targets.get(owner)),
                            id -> !found.containsKey(id) && !(own.get(id) instanceof Confirmation.Reproduced));
                    List<Reproducer> reproducers =
                            Lists.map(open, id -> new Reproducer(runner, command, entry, id, share));
                    Map<Reproducer, CheckId> ids = Lists.zip(reproducers, open);
                    searchEntry(expansion, entry, reproducers, isBrisk ? Math.min(depth, BRISK_DEPTH) : depth, share)
                            .forEach((reproducer, confirmation) ->
                                    own.merge(requireNonNull(ids.get(reproducer)), confirmation, Confirmer::weaker));
                }
            }
            return own;
        };
        Workers.map(isBrisk ? solving.workers() : 1, List.copyOf(byOwner.keySet()), searchOwner)
                .forEach(found::putAll);
        return found;
    }

    private Map<Reproducer, Confirmation> searchEntry(
            Expansion expansion, Procedure entry, List<Reproducer> reproducers, int depth, Deadline deadline) {
        try {
            return new BoundedSearch(questions.kinds(), solver, solving.timeout(), deadline)
                    .search(expansion, entry.name(), reproducers, depth);
        } catch (Refusal beyondTheEncoding) {
            return Map.of();
        }
    }

    /** Where two procedures hold one check, a run of either reproduces it, and it is clear only as far as it is in both. */
    private static Confirmation weaker(Confirmation first, Confirmation second) {
        return second instanceof Confirmation.Reproduced || second.clearDepth() < first.clearDepth() ? second : first;
    }

    private static boolean canRun(Procedure procedure) {
        return !(procedure.body() instanceof Body.Absent)
                && !procedure.metadata().has(Key.CALLER)
                && !procedure.metadata().has(Key.UNSUPPORTED)
                && !procedure.metadata().has(Key.TRUSTED);
    }
}
