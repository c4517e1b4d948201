package strata.driver.infer.guess;

import java.util.List;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.numeric.NumericProgram;
import strata.driver.infer.numeric.Samples;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;

/**
 * What a guesser is given.
 *
 * @param wanted the sites to propose clauses for
 * @param open the checks that are not proved yet
 * @param established the candidates that are known to hold
 */
public record Problem(
        Sites sites,
        List<Site> wanted,
        NumericProgram numeric,
        Samples samples,
        Set<CheckId> open,
        Set<Candidate> established,
        Deadline deadline) {
    List<Expr> establishedAt(Site site) {
        return established.stream()
                .filter(candidate -> candidate.site().equals(site))
                .map(Candidate::formula)
                .toList();
    }

    /** The integer cells that a clause at the site can mention, those that do not change there first. */
    List<Expr> integersAt(Site site, int most) {
        List<Expr> all = Lists.filter(numeric.vocabulary(site), cell -> cell.type() == Basic.INT);
        List<Expr> changing = all.stream()
                .filter(cell -> Formulas.reads(cell, site.changed()))
                .limit(most)
                .toList();
        return Lists.concat(
                all.stream()
                        .filter(cell -> !Formulas.reads(cell, site.changed()))
                        .limit(most - changing.size())
                        .toList(),
                changing);
    }
}
