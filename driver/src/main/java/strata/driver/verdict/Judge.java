package strata.driver.verdict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.backends.machine.sequential.Execution;
import strata.backends.smt.Side;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;

/** Turns the answers for all copies of all checks into one result a check. */
public final class Judge {
    private Judge() {}

    public static List<CheckResult> judge(List<Evidence> evidence, CheckMode mode) {
        Map<CheckId, List<Evidence>> copies = new LinkedHashMap<>();
        evidence.forEach(copy ->
                copies.computeIfAbsent(copy.id(), id -> new ArrayList<>()).add(copy));
        List<CheckResult> alone = copies.entrySet().stream()
                .map(check -> judge(check.getKey(), check.getValue(), Reliance.Burden.NONE, mode))
                .toList();
        Reliance reliance = new Reliance(copies, alone);
        return Lists.map(
                alone,
                result -> reliance.burdenOf(result.id())
                        .map(burden -> judge(result.id(), requireNonNull(copies.get(result.id())), burden, mode))
                        .orElse(result));
    }

    private static CheckResult judge(CheckId id, List<Evidence> copies, Reliance.Burden burden, CheckMode mode) {
        List<Reading> readings = Lists.map(
                copies,
                copy -> new Reading(
                        copy,
                        Lists.concat(copy.check().metadata().marks(Key.BEHIND), burden.marks()).stream()
                                .distinct()
                                .toList()));
        Outcome outcome =
                readings.stream().map(Reading::outcome).reduce(Outcome::merge).orElseThrow();
        Verdict verdict = outcome.verdict(id.goal());
        boolean cover = id.goal() == Stmt.Goal.COVER;
        Side deciding = cover ? Side.SATISFIABILITY : Side.VALIDITY;
        // A verdict that rests on a model needs only its best copy; any other needs them all.
        Optional<Reading> witness = verdict != (cover ? Verdict.PASS : Verdict.FAIL)
                ? Optional.empty()
                : readings.stream()
                        .filter(reading -> reading.model(deciding).isPresent())
                        .min(Comparator.comparing(reading -> !reading.refutationsAreReal()));
        List<Mark> marks = witness.map(Reading::marks)
                .orElseGet(() -> readings.stream()
                        .flatMap(reading -> reading.marks().stream())
                        .distinct()
                        .toList());
        Certainty certainty = verdict != Verdict.FAIL
                ? null
                : (cover && burden.conditions().isEmpty())
                                || witness.filter(Reading::refutationsAreReal).isPresent()
                        ? Certainty.PROVABLE
                        : Certainty.MAYBE;
        CheckResult.Doubt doubt = verdict != Verdict.UNKNOWN
                ? null
                : readings.stream()
                        .filter(reading -> reading.outcome().verdict(id.goal()) == Verdict.UNKNOWN)
                        .map(reading -> reading.doubt(deciding))
                        .max(Comparator.comparing(CheckResult.Doubt::cause))
                        .orElseThrow();
        Level level = doubt != null && doubt.cause() != CheckResult.Cause.UNDECIDED
                ? Level.ERROR
                : outcome.level(id.goal(), mode);
        List<CheckId> conditions = witness.isPresent() || verdict == Verdict.UNKNOWN
                ? List.of()
                : Lists.filter(burden.conditions(), other -> !other.equals(id));
        return new CheckResult(
                id,
                verdict,
                outcome,
                level,
                certainty,
                witness.flatMap(reading -> reading.model(deciding)).orElse(Map.of()),
                marks,
                conditions,
                doubt);
    }

    /** The results of the checks that one run of the machine met. */
    public static List<CheckResult> observed(List<Execution.Observation> observations, Map<String, String> inputs) {
        Map<CheckId, CheckResult> results = new LinkedHashMap<>();
        for (Execution.Observation observation : observations) {
            CheckId id = CheckId.of(observation.procedure(), observation.check());
            results.merge(
                    id,
                    observed(id, observation.finding(), inputs),
                    (first, second) ->
                            second.verdict() == Verdict.PASS || first.verdict() == Verdict.FAIL ? first : second);
        }
        return List.copyOf(results.values());
    }

    private static CheckResult observed(CheckId id, Execution.Finding finding, Map<String, String> inputs) {
        List<Mark> oneRun = List.of(Mark.bounded(id.place(), "only one run was made", "runs", 1));
        return switch (finding) {
            case Execution.Held held ->
                new CheckResult(
                        id, Verdict.PASS, Outcome.CAN_BE_TRUE, Level.NONE, null, Map.of(), oneRun, List.of(), null);
            case Execution.Open(String reason) ->
                new CheckResult(
                        id,
                        Verdict.UNKNOWN,
                        Outcome.UNKNOWN,
                        Level.ERROR,
                        null,
                        Map.of(),
                        oneRun,
                        List.of(),
                        new CheckResult.Doubt(CheckResult.Cause.UNDECIDED, reason));
            case Execution.Violated violated -> {
                Map<String, String> model = new LinkedHashMap<>(inputs);
                violated.values().forEach((name, value) -> model.put(name, value.text()));
                yield new CheckResult(
                        id,
                        Verdict.FAIL,
                        Outcome.CAN_BE_FALSE,
                        Level.ERROR,
                        violated.doubts().isEmpty() ? Certainty.CONCRETE : Certainty.MAYBE,
                        model,
                        violated.doubts(),
                        List.of(),
                        null);
            }
        };
    }
}
