package strata.driver.infer;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;

/** Says what a search did for the checks that it could not prove. */
final class Attempts {
    private static final int MAX_FACTS = 5;

    private Attempts() {}

    static Inferred of(Search search, Set<CheckId> proved) {
        Sites sites = search.sites();
        List<CheckResult> unproved = Lists.filter(search.targets(), target -> !proved.contains(target.id()));
        Map<String, List<Site>> byOwner = sites.all().stream()
                .collect(Collectors.groupingBy(site -> site.procedure().owner()));
        Map<String, List<Candidate>> established = search.established().stream()
                .collect(Collectors.groupingBy(
                        candidate -> candidate.site().procedure().owner()));
        Map<Range, Site> exits = new HashMap<>();
        for (Procedure caller : sites.procedures()) {
            Stmts.find(caller.body().statements(), Stmt.Call.class)
                    .forEach(call -> byOwner.getOrDefault(call.procedure(), List.of()).stream()
                            .filter(site -> site.kind() == ClauseKind.POSTCONDITION)
                            .forEach(site -> exits.put(call.place(), site)));
        }
        Map<CheckId, Inferred.Attempt> attempts = new LinkedHashMap<>();
        for (CheckResult result : search.tried().isEmpty() ? List.<CheckResult>of() : unproved) {
            List<Site> own = byOwner.getOrDefault(result.id().procedure(), List.of());
            // The marks are those of the loops and calls on the way, the nearest last.
            Optional<Inferred.Gap> gap = result.marks().reversed().stream()
                    .flatMap(mark -> Stream.concat(
                            own.stream()
                                    .filter(site -> site.loop().isPresent()
                                            && !site.isAnnotated()
                                            && site.place().equals(mark.place())),
                            Stream.ofNullable(exits.get(mark.place()))))
                    .map(site -> new Inferred.Gap(site.kind(), site.place()))
                    .findFirst();
            attempts.put(
                    result.id(),
                    new Inferred.Attempt(
                            search.tried(),
                            strongest(established.getOrDefault(result.id().procedure(), List.of())),
                            gap,
                            search.ranOutOfTime()));
        }
        return new Inferred(List.of(), Set.of(), attempts);
    }

    /** A few short facts, of which none is a weaker bound on the same sum as another. */
    private static List<String> strongest(List<Candidate> established) {
        List<Candidate> telling = Lists.filter(
                established,
                candidate -> !Formulas.statesMachineRange(candidate.formula())
                        && established.stream()
                                .noneMatch(other -> other.site().equals(candidate.site())
                                        && !other.equals(candidate)
                                        && implies(other.formula(), candidate.formula())));
        return telling.stream()
                .sorted(Comparator.comparingInt(Candidate::weight))
                .map(candidate -> candidate.site().spell(candidate.formula()).text())
                .distinct()
                .limit(MAX_FACTS)
                .toList();
    }

    static boolean implies(Expr stronger, Expr weaker) {
        if (Formulas.is(weaker, Op.OR) || Formulas.is(weaker, Op.IMPLIES)) {
            return weaker.children().contains(stronger);
        }
        return Comparison.of(stronger)
                .flatMap(one -> Comparison.of(weaker).map(one::implies))
                .orElse(false);
    }
}
