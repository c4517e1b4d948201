package strata.driver.infer;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.driver.infer.site.Annotation;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.prove.Findings;
import strata.driver.prove.Prover;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Inferred;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Pipeline;

/**
 * Has the ordinary pipeline prove a program with clauses in it. This is all of inference that a verdict rests on.
 *
 * @param original the evidence for all checks, without the clauses
 */
record Certificate(Sites sites, Pipeline flattening, Prover prover, List<Evidence> original) {
    private static final int MAX_RETRIES = 3;

    /** With the few clauses if they prove all that was expected of them, and else with whichever proves more. */
    Inference.Outcome best(List<Candidate> few, List<Candidate> all, Set<CheckId> expected) {
        Inference.Outcome first = prove(few, expected, MAX_RETRIES);
        if (first.inferred().proved().containsAll(expected)
                || few.size() == all.size()
                || prover.deadline().hasPassed()) {
            return first;
        }
        Inference.Outcome second = prove(all, expected, MAX_RETRIES);
        return second.inferred().proved().size() > first.inferred().proved().size() ? second : first;
    }

    private Inference.Outcome prove(List<Candidate> clauses, Set<CheckId> wanted, int retries) {
        Map<Candidate, String> labels = Lists.zip(
                clauses,
                IntStream.range(0, clauses.size())
                        .mapToObj(i -> "inferred@" + i)
                        .toList());
        Map<Site, List<Candidate>> bySite = clauses.stream().collect(Collectors.groupingBy(Candidate::site));
        Program annotated = Annotation.apply(
                sites,
                site -> Lists.map(
                        bySite.getOrDefault(site, List.of()),
                        clause -> Annotation.clause(site, requireNonNull(labels.get(clause)), clause.formula())));
        Set<CheckId> authors = original.stream().map(Evidence::id).collect(Collectors.toSet());
        Findings findings;
        try {
            findings = prover.prove(onlyFor(flattening.run(annotated), authors, wanted), Set.of());
        } catch (Refusal beyondThePasses) {
            return Inference.Outcome.without(original);
        }

        List<Evidence> support = Lists.filter(
                findings.evidence(), copy -> copy.check().metadata().has(Key.INFERRED));
        Set<String> failed = support.stream()
                .filter(copy -> !isProved(copy)
                        || !Mark.combine(copy.check().metadata().marks(Key.BEHIND))
                                .keepsProofs())
                .map(copy -> copy.check().label())
                .collect(Collectors.toSet());
        Inference.Outcome nothing = Inference.Outcome.without(original);
        if (!failed.isEmpty()) {
            List<Candidate> rest = Lists.filter(clauses, clause -> !failed.contains(labels.get(clause)));
            return retries > 0 && rest.size() < clauses.size() ? prove(rest, wanted, retries - 1) : nothing;
        }
        Map<CheckId, List<Evidence>> proofs = findings.evidence().stream()
                .filter(copy -> wanted.contains(copy.id()))
                .collect(Collectors.groupingBy(Evidence::id, LinkedHashMap::new, Collectors.toList()));
        proofs.values().removeIf(copies -> !copies.stream().allMatch(Certificate::isProved));
        if (proofs.isEmpty()
                || clauses.isEmpty()
                || findings.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            return nothing;
        }
        return new Inference.Outcome(
                replacing(original, proofs),
                support,
                new Inferred(Lists.map(clauses, Certificate::reported), Set.copyOf(proofs.keySet()), Map.of()));
    }

    /**
     * Without the author's other checks, whose results stand. A check that only the clauses gave rise to, such as that a function in
     * one is defined there, counts as theirs.
     */
    private Program onlyFor(Program passive, Set<CheckId> authors, Set<CheckId> wanted) {
        Set<String> owners = Set.copyOf(Lists.map(sites.procedures(), Procedure::owner));
        Set<Range> ours = Set.copyOf(Lists.map(sites.all(), Site::clausePlace));
        return passive.flatMap(declaration -> !(declaration instanceof Procedure procedure)
                ? List.of(declaration)
                : !owners.contains(procedure.owner())
                        ? List.of()
                        : List.of(procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.Check.class, check -> {
                            CheckId id = CheckId.of(procedure.owner(), check);
                            boolean added = !authors.contains(id)
                                    && (check.metadata().has(Key.INFERRED) || ours.contains(check.place()));
                            return added
                                    ? List.of(Stmts.withMetadata(
                                            check, check.metadata().with(Key.INFERRED)))
                                    : wanted.contains(id) ? List.of(check) : List.of();
                        }))));
    }

    /** The evidence with these proofs in place of their checks' copies. */
    static List<Evidence> replacing(List<Evidence> original, Map<CheckId, List<Evidence>> proofs) {
        Set<CheckId> replaced = new HashSet<>();
        return Lists.flatMap(
                original,
                copy -> !proofs.containsKey(copy.id())
                        ? List.of(copy)
                        : replaced.add(copy.id()) ? requireNonNull(proofs.get(copy.id())) : List.of());
    }

    static boolean isProved(Evidence copy) {
        return copy.answers().get(Side.VALIDITY) instanceof Answer.Unsat;
    }

    private static Inferred.Clause reported(Candidate clause) {
        Site site = clause.site();
        return new Inferred.Clause(
                site.procedure().owner(), site.kind(), site.spell(clause.formula()), site.place(), clause.guesser());
    }
}
