package strata.driver.verdict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Range;

/**
 * Follows proofs to the invariants, contracts and definitions that they assumed. A proof is worth no more than theirs:
 * it inherits their bounds, and holds only on condition of those that did not pass.
 */
final class Reliance {
    private static final int MAX_CONDITIONS = 5;

    /** What a check inherits. */
    record Burden(List<Mark> marks, List<CheckId> conditions) {
        static final Burden NONE = new Burden(List.of(), List.of());

        /** One mark for each way of losing proofs is enough, and keeps the spreading short. */
        Burden plus(Burden other) {
            Set<Optional<Mark.Bound>> seen = new HashSet<>();
            return new Burden(
                    Lists.filter(Lists.concat(marks, other.marks), mark -> seen.add(Optional.ofNullable(mark.bound()))),
                    Lists.concat(conditions, other.conditions).stream()
                            .distinct()
                            .limit(MAX_CONDITIONS)
                            .toList());
        }
    }

    /** Checks that rely on the same clauses. They hear only of what is new to them all, which keeps long procedures linear. */
    private static final class Dependants {
        private final Set<CheckId> checks = new LinkedHashSet<>();
        private Burden burden = Burden.NONE;
    }

    private final Map<CheckId, List<Evidence>> copies;
    private final Map<Range, List<Dependants>> dependants = new HashMap<>();
    private final Map<Range, Burden> onClauses = new HashMap<>();
    private final Map<CheckId, Burden> onChecks = new HashMap<>();
    private final Deque<Range> changed = new ArrayDeque<>();

    Reliance(Map<CheckId, List<Evidence>> copies, List<CheckResult> results) {
        this.copies = copies;
        for (CheckResult result :
                Lists.filter(results, candidate -> candidate.id().goal() == Stmt.Goal.ASSERT)) {
            weaken(
                    result.id(),
                    result.verdict() == Verdict.PASS
                            ? new Burden(
                                    Lists.filter(
                                            result.marks(), mark -> !mark.kind().keepsProofs()),
                                    List.of())
                            : new Burden(List.of(), List.of(result.id())));
        }
        if (!changed.isEmpty()) {
            findDependants();
        }
        while (!changed.isEmpty()) {
            Range clause = changed.pop();
            for (Dependants group : dependants.getOrDefault(clause, List.of())) {
                Burden after = group.burden.plus(requireNonNull(onClauses.get(clause)));
                if (!after.equals(group.burden)) {
                    group.burden = after;
                    group.checks.forEach(id -> weaken(id, onChecks.merge(id, after, Burden::plus)));
                }
            }
        }
    }

    private void findDependants() {
        IdentityHashMap<Evidence.Origin, Dependants> ofProcedures = new IdentityHashMap<>();
        copies.forEach((id, all) -> all.forEach(copy -> {
            relyingOn(copy.reliesOn()).checks.add(id);
            if (copy.reliesOnAll()) {
                ofProcedures
                        .computeIfAbsent(
                                copy.origin(), unused -> relyingOn(copy.origin().assumed()))
                        .checks
                        .add(id);
            }
        }));
    }

    private Dependants relyingOn(List<Range> clauses) {
        Dependants group = new Dependants();
        clauses.forEach(clause ->
                dependants.computeIfAbsent(clause, unused -> new ArrayList<>()).add(group));
        return group;
    }

    Optional<Burden> burdenOf(CheckId id) {
        return Optional.ofNullable(onChecks.get(id));
    }

    /** A check helps to prove what stands at its own place, and whatever it says it establishes. */
    private void weaken(CheckId id, Burden burden) {
        for (Range clause : Lists.append(
                requireNonNull(copies.get(id)).getFirst().check().metadata().places(Key.ESTABLISHES), id.place())) {
            Burden before = onClauses.getOrDefault(clause, Burden.NONE);
            Burden after = before.plus(burden);
            if (!after.equals(before)) {
                onClauses.put(clause, after);
                changed.add(clause);
            }
        }
    }
}
