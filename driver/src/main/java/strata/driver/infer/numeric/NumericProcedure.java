package strata.driver.infer.numeric;

import java.util.List;
import java.util.Optional;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.frontends.notation.ClauseKind;

/**
 * A procedure's arithmetic. It has every run of the procedure, and perhaps more.
 *
 * @param cells all of its cells, in the order of first use
 * @param exact whether it has no further runs
 */
public record NumericProcedure(
        String name, Optional<Site> entry, List<Step> body, Optional<Site> exit, List<Expr> cells, boolean exact) {
    /** The cells that have a value at a site. */
    public List<Expr> cellsAt(Site site) {
        return Lists.filter(
                cells,
                cell -> site.scope().containsAll(Exprs.freeVariables(cell))
                        && (site.kind() != ClauseKind.PRECONDITION
                                || Cells.onEntry(cell).equals(cell)));
    }
}
