package strata.driver.confirm;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.SolverSetup;
import strata.driver.Questions;
import strata.driver.Solving;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.run.Runner;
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
 */
public record Confirmer(Questions questions, Solving solving, SolverSetup solver, List<String> runFlags) {
    private static final Duration BUDGET = Duration.ofSeconds(10);

    /** @param program the program before any pass */
    public List<CheckResult> confirm(
            String file, Program program, List<CheckResult> results, List<Evidence> evidence, Deadline deadline) {
        return DeepStack.callUntil(
                        deadline.plus(Limits.GRACE), () -> searched(file, program, results, evidence, deadline))
                .orElse(results);
    }

    private List<CheckResult> searched(
            String file, Program program, List<CheckResult> results, List<Evidence> evidence, Deadline deadline) {
        Set<CheckId> undecided = evidence.stream()
                .filter(this::isWorthSearching)
                .map(Evidence::id)
                .collect(Collectors.toSet());
        Map<String, List<CheckId>> targets = results.stream()
                .filter(result -> result.id().goal() == Stmt.Goal.ASSERT)
                .filter(result -> result.verdict() == Verdict.FAIL
                        || (result.verdict() == Verdict.UNKNOWN && undecided.contains(result.id())))
                .map(CheckResult::id)
                .collect(Collectors.groupingBy(CheckId::procedure));
        if (targets.isEmpty() || deadline.hasPassed() || Construct.EXPECTATION.occursIn(program)) {
            return results;
        }
        Map<CheckId, Confirmation> found = search(file, program, targets, deadline.within(BUDGET));
        return Lists.map(
                results,
                result -> Optional.ofNullable(found.get(result.id()))
                        .map(confirmation -> result.after(confirmation, questions.mode()))
                        .orElse(result));
    }

    /** Where the solver ran out of time on an exact encoding, the search would only ask the same again. */
    private boolean isWorthSearching(Evidence copy) {
        Answer answer = copy.answers().get(Side.VALIDITY);
        return !solving.stopsAtFirstError()
                && (answer instanceof Answer.Unknown
                        || (answer instanceof Answer.Timeout
                                && !Mark.combine(copy.check().metadata().marks(Key.BEHIND))
                                        .keepsRefutations()));
    }

    private Map<CheckId, Confirmation> search(
            String file, Program program, Map<String, List<CheckId>> targets, Deadline deadline) {
        Runner runner = new Runner(program, questions.kinds());
        Expansion expansion;
        try {
            expansion = new Expansion(runner.prepared());
        } catch (Refusal inAProcedureThatWasNotSelected) {
            return Map.of();
        }
        List<String> command = Lists.concat(List.of("strata", "run", file), runFlags);
        Map<CheckId, Confirmation> found = new HashMap<>();
        for (Procedure entry : Lists.filter(
                runner.prepared().procedures(),
                procedure -> targets.containsKey(procedure.owner()) && canRun(procedure))) {
            List<CheckId> open = Lists.filter(
                    requireNonNull(targets.get(entry.owner())),
                    id -> !(found.get(id) instanceof Confirmation.Reproduced));
            List<Reproducer> reproducers = Lists.map(open, id -> new Reproducer(runner, command, entry, id, deadline));
            Map<Reproducer, CheckId> ids = Lists.zip(reproducers, open);
            searchEntry(expansion, entry, reproducers, deadline)
                    .forEach((reproducer, confirmation) ->
                            found.merge(requireNonNull(ids.get(reproducer)), confirmation, Confirmer::weaker));
        }
        return found;
    }

    private Map<Reproducer, Confirmation> searchEntry(
            Expansion expansion, Procedure entry, List<Reproducer> reproducers, Deadline deadline) {
        try {
            return new BoundedSearch(questions.kinds(), solver, solving.timeout(), deadline)
                    .search(expansion, entry.name(), reproducers);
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
                && !procedure.metadata().has(Key.UNSUPPORTED)
                && !procedure.metadata().has(Key.TRUSTED);
    }
}
