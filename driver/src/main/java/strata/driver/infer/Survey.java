package strata.driver.infer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.driver.Pace;
import strata.driver.infer.site.Sites;
import strata.driver.limit.Workers;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Inferred;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;

/** Inference for a whole project: many small searches, side by side, each with a short time of its own. */
final class Survey {
    private static final Duration TIME_A_PROCEDURE = Duration.ofMillis(600);
    private static final Duration LEAST_IN_ALL = Duration.ofSeconds(40);
    private static final int LEAST_SHARES = 4;
    private static final int MOST_SHARES = 10;

    private final Inference inference;
    private final List<Evidence> evidence;
    private final Map<String, List<Evidence>> byOwner;

    /** The procedures in which a run fails. No proof will make these right. */
    private final Set<String> failing;

    Survey(Inference inference, List<CheckResult> results, List<Evidence> evidence) {
        this.inference = inference;
        this.evidence = evidence;
        byOwner = evidence.stream()
                .collect(Collectors.groupingBy(copy -> copy.origin().owner()));
        failing = results.stream()
                .filter(result -> result.certainty() == Certainty.CONCRETE)
                .map(result -> result.id().procedure())
                .collect(Collectors.toSet());
    }

    Inference.Outcome infer(Sites sites, List<CheckResult> unproved) {
        if (!inference.z3().isAvailable()) {
            return Inference.Outcome.without(evidence);
        }
        Map<String, List<CheckResult>> targets = unproved.stream()
                .filter(result -> result.certainty() != Certainty.CONCRETE
                        && !failing.contains(result.id().procedure()))
                .collect(Collectors.groupingBy(result -> result.id().procedure()));
        List<Sites.Part> parts = sites.overlappingParts(targets.keySet());
        return merged(Workers.map(
                inference.prover().solving().workers(),
                parts,
                part -> search(
                        part.sites(),
                        Lists.flatMap(
                                part.owners().stream().sorted().toList(), owner -> requireNonNull(targets.get(owner))),
                        LEAST_IN_ALL.dividedBy(parts.size()))));
    }

    private Inference.Outcome search(Sites sites, List<CheckResult> targets, Duration least) {
        Deadline deadline = inference.prover().deadline();
        Search search = new Search(sites, targets, inference.flattening(), inference.z3(), deadline, Pace.BRISK);
        Duration allowance = Collections.max(List.of(
                least, TIME_A_PROCEDURE.multipliedBy(Math.clamp(2L + search.procedures(), LEAST_SHARES, MOST_SHARES))));
        search.round(
                Lists.flatMap(inference.rounds(), round -> Lists.filter(round, guesser -> !guesser.isCostly())),
                site -> true,
                deadline.within(allowance));
        List<Evidence> original = Lists.flatMap(
                sites.procedures().stream().map(Procedure::owner).distinct().toList(),
                owner -> byOwner.getOrDefault(owner, List.of()));
        Inference.Outcome outcome = search.proved().isEmpty()
                ? Inference.Outcome.without(original)
                : new Certificate(sites, inference.flattening(), inference.prover(), original)
                        .best(search.used(deadline.within(allowance)), search.established(), search.proved());
        return outcome.then(new Inference.Outcome(
                outcome.evidence(),
                List.of(),
                Attempts.of(search, outcome.inferred().proved())));
    }

    /** Each check is the target of one part, whose proof of it stands by itself. */
    private Inference.Outcome merged(List<Inference.Outcome> outcomes) {
        Map<CheckId, List<Evidence>> proofs = outcomes.stream()
                .flatMap(outcome -> outcome.evidence().stream()
                        .filter(copy -> outcome.inferred().proved().contains(copy.id())))
                .collect(Collectors.groupingBy(Evidence::id));

        Map<CheckId, Inferred.Attempt> attempts = new LinkedHashMap<>();
        outcomes.forEach(outcome -> attempts.putAll(outcome.inferred().unproved()));
        return new Inference.Outcome(
                Certificate.replacing(evidence, proofs),
                Lists.flatMap(outcomes, Inference.Outcome::support),
                new Inferred(
                        outcomes.stream()
                                .flatMap(outcome -> outcome.inferred().clauses().stream())
                                .distinct()
                                .toList(),
                        Set.copyOf(proofs.keySet()),
                        attempts));
    }
}
