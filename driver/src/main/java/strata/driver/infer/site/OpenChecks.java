package strata.driver.infer.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;

/** The checks that have not passed, by the statements and clauses that they come from. */
public final class OpenChecks {
    private final Map<Range, List<CheckId>> byPlace;

    public OpenChecks(Collection<CheckId> checks) {
        byPlace = checks.stream().collect(Collectors.groupingBy(CheckId::place));
        checks.stream()
                .filter(check -> !check.related().isEmpty())
                .forEach(check -> byPlace.computeIfAbsent(check.related().getFirst(), unused -> new ArrayList<>())
                        .add(check));
    }

    public List<CheckId> of(Stmt.Check check) {
        return Lists.filter(
                byPlace.getOrDefault(check.place(), List.of()),
                id -> id.label().equals(check.label()) && id.place().equals(check.place()));
    }

    /** Those of an invariant or of a postcondition, wherever it is checked. */
    public List<CheckId> of(Clause clause) {
        return clause.free() ? List.of() : byPlace.getOrDefault(clause.place(), List.of());
    }

    public List<CheckId> of(Clause precondition, Stmt.Call call) {
        return Lists.filter(of(precondition), id -> id.place().equals(call.place()));
    }
}
