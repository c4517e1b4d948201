package strata.driver.infer.numeric;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;

/** The arithmetic of the procedures that have sites or open checks. */
public final class NumericProgram {
    /** A cell that one pass finds must be forgotten in the right places by the next, which may find more. */
    private static final int PASSES = 3;

    private final Map<String, NumericProcedure> procedures = new LinkedHashMap<>();
    private final Map<Site, List<Expr>> vocabularies = new HashMap<>();

    public NumericProgram(Sites sites, OpenChecks open) {
        Index index = new Index(sites.program());
        Map<String, List<Site>> byProcedure = sites.byProcedure();
        List<Expr> axioms = sites.program().all(Decl.Axiom.class).stream()
                .map(Decl.Axiom::condition)
                .filter(axiom -> !Formulas.isQuantified(axiom))
                .toList();
        for (int pass = 0; pass < PASSES; pass++) {
            for (Procedure procedure : sites.procedures()) {
                procedures.put(
                        procedure.name(),
                        new Abstraction(
                                        procedure,
                                        byProcedure.getOrDefault(procedure.name(), List.of()),
                                        procedures,
                                        index,
                                        open)
                                .run(axioms));
            }
        }
    }

    public List<NumericProcedure> procedures() {
        return List.copyOf(procedures.values());
    }

    public NumericProcedure procedure(String name) {
        return requireNonNull(procedures.get(name), name);
    }

    /** The cells that a clause at the site can mention. */
    public List<Expr> vocabulary(Site site) {
        return vocabularies.computeIfAbsent(
                site, unused -> Lists.filter(procedure(site.procedure().name()).cellsAt(site), site::canMention));
    }
}
