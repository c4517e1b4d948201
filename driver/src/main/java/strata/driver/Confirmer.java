package strata.driver;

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

/** Tells bugs from weak proofs: looks for a real run behind each assert that did not pass. */
record Confirmer(Verifier verifier, SolverSetup solver) {
    private static final Duration BUDGET = Duration.ofSeconds(10);

    /** @param program the program before any pass */
    List<CheckResult> confirm(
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
                        .map(confirmation ->
                                result.after(confirmation, verifier.questions().mode()))
                        .orElse(result));
    }

    /** Where the solver ran out of time on an exact encoding, the search would only ask the same again. */
    private boolean isWorthSearching(Evidence copy) {
        Answer answer = copy.answers().get(Side.VALIDITY);
        return !verifier.solving().stopsAtFirstError()
                && (answer instanceof Answer.Unknown
                        || (answer instanceof Answer.Timeout
                                && !Mark.combine(copy.check().metadata().marks(Key.BEHIND))
                                        .keepsRefutations()));
    }

    private Map<CheckId, Confirmation> search(
            String file, Program program, Map<String, List<CheckId>> targets, Deadline deadline) {
        Runner runner = new Runner(program, verifier.questions().kinds());
        Expansion expansion;
        try {
            expansion = new Expansion(runner.prepared());
        } catch (Refusal inAProcedureThatWasNotSelected) {
            return Map.of();
        }
        List<String> command =
                Lists.concat(List.of("strata", "run", file), verifier.scrutiny().runFlags());
        Map<CheckId, Confirmation> found = new HashMap<>();
        for (Procedure entry : Lists.filter(
                runner.prepared().procedures(),
                procedure -> targets.containsKey(procedure.owner()) && canRun(procedure))) {
            List<CheckId> open = Lists.filter(
                    requireNonNull(targets.get(entry.owner())),
                    id -> !(found.get(id) instanceof Confirmation.Reproduced));
            List<Replay> replays = Lists.map(open, id -> new Replay(runner, command, entry, id, deadline));
            Map<Replay, CheckId> ids = Lists.zip(replays, open);
            searchEntry(expansion, entry, replays, deadline)
                    .forEach((replay, confirmation) ->
                            found.merge(requireNonNull(ids.get(replay)), confirmation, Confirmer::weaker));
        }
        return found;
    }

    private Map<Replay, Confirmation> searchEntry(
            Expansion expansion, Procedure entry, List<Replay> replays, Deadline deadline) {
        try {
            return new RunSearch(verifier, solver, deadline).search(expansion, entry.name(), replays);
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
