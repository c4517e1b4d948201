package strata.driver.infer.guess;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.infer.template.ContractTemplates;
import strata.driver.infer.template.GroundTemplates;
import strata.driver.infer.template.LoopShape;
import strata.driver.infer.template.Paths;
import strata.driver.infer.template.RangeTemplates;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;

/** Candidates from the procedure's own guards, goals and assignments, with and without quantifiers. */
public final class Templates implements Guesser {
    @Override
    public String name() {
        return "templates";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Guess guess(Problem problem) {
        Index index = new Index(problem.sites().program());
        OpenChecks open = new OpenChecks(problem.open());
        Map<Site, List<Expr>> formulas = new LinkedHashMap<>();
        for (Site site : problem.wanted()) {
            if (problem.deadline().hasPassed()) {
                break;
            }
            Paths paths = Paths.from(site, index, open);
            List<Expr> cells = Lists.concat(
                    problem.integersAt(site, 14),
                    Lists.filter(problem.numeric().vocabulary(site), cell -> cell.type() == Basic.BOOL));
            formulas.put(
                    site,
                    switch (site.kind()) {
                        case INVARIANT -> {
                            LoopShape loop = new LoopShape(site, paths, cells);
                            // An inner loop has to keep what the outer one promises.
                            yield Lists.concat(
                                    Lists.concat(GroundTemplates.of(loop), RangeTemplates.of(loop)),
                                    site.enclosing().isEmpty()
                                            ? List.of()
                                            : formulas.getOrDefault(
                                                    site.enclosing().getLast(), List.of()));
                        }
                        case RULE -> List.<Expr>of();
                        case PRECONDITION -> ContractTemplates.preconditions(paths, cells);
                        case POSTCONDITION -> ContractTemplates.postconditions(site, paths, cells);
                    });
        }
        return new Guess(formulas, Set.of());
    }
}
