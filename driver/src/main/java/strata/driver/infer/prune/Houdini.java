package strata.driver.infer.prune;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import strata.driver.infer.site.Candidate;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Lists;

/** Drops candidates until all that are left follow from each other: the largest inductive subset, as far as the solver can tell. */
public final class Houdini {
    private final Obligations obligations;
    private final Entailment entailment;
    private final Set<Candidate> established;
    private final Set<Candidate> alive;
    /** For each probe, what each candidate's proof there used. It stands as long as all of that does. */
    private final List<Map<Candidate, Set<Candidate>>> proofs;

    private Houdini(Obligations obligations, Set<Candidate> established, Entailment entailment) {
        this.obligations = obligations;
        this.entailment = entailment;
        this.established = established;
        alive = new LinkedHashSet<>(obligations.candidates());
        proofs = Lists.map(obligations.probes(), probe -> new HashMap<>());
    }

    /**
     * Those of the candidates that follow from each other.
     *
     * @param established candidates that are known to follow from each other; just these if the time runs out
     */
    public static Set<Candidate> inductive(Obligations obligations, Set<Candidate> established, Entailment entailment) {
        Houdini houdini = new Houdini(obligations, established, entailment);
        houdini.prune();
        return entailment.isOutOfTime() ? established : houdini.alive;
    }

    /** The open checks all of whose copies follow from the candidates. */
    public static Set<CheckId> proved(
            Obligations obligations, Set<Candidate> inductive, Set<CheckId> known, Entailment entailment) {
        Set<CheckId> proved = new LinkedHashSet<>(Lists.map(obligations.goals(), Obligations.Goal::check));
        for (Obligations.Goal goal : obligations.goals()) {
            if (proved.contains(goal.check())
                    && !known.contains(goal.check())
                    && entailment.prove(goal, inductive).isEmpty()) {
                proved.remove(goal.check());
            }
        }
        return proved;
    }

    private void prune() {
        int before;
        do {
            before = alive.size();
            for (int i = 0; i < proofs.size(); i++) {
                prune(obligations.probes().get(i), proofs.get(i));
            }
        } while (alive.size() < before && !entailment.isOutOfTime());
    }

    private void prune(Obligations.Probe probe, Map<Candidate, Set<Candidate>> known) {
        Predicate<Candidate> isDue = candidate -> alive.contains(candidate)
                && !established.contains(candidate)
                && !(known.containsKey(candidate) && alive.containsAll(known.get(candidate)));
        List<Candidate> all = List.copyOf(probe.terms().keySet());
        together(probe, Lists.filter(all, candidate -> isDue.test(candidate) && candidate.isEasy()), known);
        for (Candidate candidate : all) {
            if (!candidate.isEasy() && isDue.test(candidate)) {
                together(probe, List.of(candidate), known);
            }
        }
    }

    /** A model refutes many at once. Where the solver has neither a model nor a proof, the halves may be easier. */
    private void together(Obligations.Probe probe, List<Candidate> claims, Map<Candidate, Set<Candidate>> known) {
        List<Candidate> left = claims;
        while (!left.isEmpty() && !entailment.isOutOfTime()) {
            Entailment.Verdict verdict = entailment.prove(probe, left, alive);
            if (verdict.support().isPresent()) {
                left.forEach(claim -> known.put(claim, verdict.support().get()));
                return;
            }
            if (left.size() > 1 && verdict.refuted().isEmpty()) {
                together(probe, left.subList(0, left.size() / 2), known);
                together(probe, left.subList(left.size() / 2, left.size()), known);
                return;
            }
            (left.size() == 1 ? left : verdict.refuted()).forEach(alive::remove);
            left = Lists.filter(left, alive::contains);
        }
    }
}
