package strata.driver.infer.prune;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import strata.driver.infer.site.Candidate;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Lists;

/** Finds few and simple candidates, among inductive ones, that still prove some checks and each other. */
public final class Minimiser {
    /** The weights up to which candidates are offered, in turn, to a proof that needs more. */
    private static final List<Integer> TIERS = List.of(3, 5, 9, 16, Integer.MAX_VALUE);

    /** Something to prove, from given candidates. */
    private interface Duty {
        Optional<Set<Candidate>> meet(Set<Candidate> assumed);
    }

    private final Obligations obligations;
    private final Entailment entailment;
    private final Set<Candidate> inductive;
    private final Set<Candidate> needed = new LinkedHashSet<>();
    private final List<Duty> goals;
    private final Map<Candidate, List<Duty>> duties = new HashMap<>();
    private final Map<Duty, Set<Candidate>> supports = new HashMap<>();

    private Minimiser(Obligations obligations, Set<Candidate> inductive, Set<CheckId> checks, Entailment entailment) {
        this.obligations = obligations;
        this.entailment = entailment;
        this.inductive = inductive;
        goals = Lists.map(
                Lists.filter(obligations.goals(), goal -> checks.contains(goal.check())),
                goal -> assumed -> entailment.prove(goal, assumed));
    }

    /** All of them, if the solver does not repeat a proof. */
    public static List<Candidate> needed(
            Obligations obligations, Set<Candidate> inductive, Set<CheckId> checks, Entailment entailment) {
        Minimiser minimiser = new Minimiser(obligations, inductive, checks, entailment);
        if (!minimiser.gather(minimiser::simplestSupport)) {
            return List.copyOf(inductive);
        }
        minimiser.needed.stream()
                .sorted(Comparator.comparingInt(Candidate::weight).reversed())
                .toList()
                .forEach(candidate -> minimiser.tryWithout(candidate, List.of()));
        List.copyOf(minimiser.needed).forEach(minimiser::tryLighter);
        return Lists.filter(obligations.candidates(), minimiser.needed::contains);
    }

    /** Those that the solver's first proofs use, which is quicker to find and may be more. */
    public static List<Candidate> used(
            Obligations obligations, Set<Candidate> inductive, Set<CheckId> checks, Entailment entailment) {
        Minimiser minimiser = new Minimiser(obligations, inductive, checks, entailment);
        return Lists.filter(
                obligations.candidates(),
                (minimiser.gather(duty -> duty.meet(inductive)) ? minimiser.needed : inductive)::contains);
    }

    private List<Duty> dutiesOf(Candidate candidate) {
        return duties.computeIfAbsent(
                candidate,
                unused -> Lists.map(
                        Lists.filter(
                                obligations.probes(), probe -> probe.terms().containsKey(candidate)),
                        probe -> assumed -> entailment
                                .prove(probe, List.of(candidate), assumed)
                                .support()));
    }

    /** Follows the proofs back from the checks. */
    private boolean gather(Function<Duty, Optional<Set<Candidate>>> proof) {
        Deque<Duty> pending = new ArrayDeque<>(goals);
        while (!pending.isEmpty()) {
            Duty duty = pending.pop();
            Optional<Set<Candidate>> support = proof.apply(duty);
            if (support.isEmpty()) {
                return false;
            }
            supports.put(duty, support.get());
            support.get().stream().filter(needed::add).forEach(candidate -> pending.addAll(dutiesOf(candidate)));
        }
        return true;
    }

    private Optional<Set<Candidate>> simplestSupport(Duty duty) {
        Set<Candidate> offered = new LinkedHashSet<>(needed);
        Optional<Set<Candidate>> support = duty.meet(offered);
        for (int weight : TIERS) {
            if (support.isEmpty()
                    && offered.addAll(inductive.stream()
                            .filter(candidate -> candidate.weight() <= weight)
                            .toList())) {
                support = duty.meet(offered);
            }
        }
        return support;
    }

    private void tryLighter(Candidate heavy) {
        List<Candidate> lighter = inductive.stream()
                .filter(other -> other.site().equals(heavy.site())
                        && other.weight() < heavy.weight()
                        && other.weight() <= TIERS.getFirst())
                .toList();
        Set<Candidate> before = new LinkedHashSet<>(needed);
        if (heavy.isEasy() && !lighter.isEmpty()) {
            tryWithout(heavy, lighter);
            Lists.filter(lighter, spare -> !before.contains(spare)).forEach(spare -> tryWithout(spare, List.of()));
            if (weight(needed) >= weight(before)) {
                needed.clear();
                needed.addAll(before);
            }
        }
    }

    private static int weight(Set<Candidate> candidates) {
        return candidates.stream().mapToInt(Candidate::weight).sum();
    }

    /** Drops the candidate, and those that only it needed, if every proof that used it can do with the others and some of the spares. */
    private void tryWithout(Candidate dropped, List<Candidate> spares) {
        Set<Candidate> rest = new LinkedHashSet<>(needed);
        if (!rest.remove(dropped)) {
            return;
        }
        rest.addAll(spares);
        Set<Candidate> reached = new LinkedHashSet<>();
        Deque<Duty> pending = new ArrayDeque<>(goals);
        while (!pending.isEmpty()) {
            Duty duty = pending.pop();
            Optional<Set<Candidate>> support = Optional.ofNullable(supports.get(duty))
                    .filter(rest::containsAll)
                    .or(() -> duty.meet(rest));
            if (support.isEmpty()) {
                return;
            }
            supports.put(duty, support.get());
            support.get().stream().filter(reached::add).forEach(candidate -> pending.addAll(dutiesOf(candidate)));
        }
        needed.clear();
        needed.addAll(reached);
    }
}
