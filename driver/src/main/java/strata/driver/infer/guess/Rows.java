package strata.driver.infer.guess;

import java.util.List;
import java.util.Map;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.infer.template.Paths;
import strata.driver.infer.template.RowTemplates;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;

/** What the rows of a matrix are like where it is handed from one procedure to another, or goes through a loop that writes rows. */
public final class Rows implements Guesser {
    private static final int MAX_CELLS = 8;

    @Override
    public String name() {
        return new Templates().name();
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Guess guess(Problem problem) {
        Index index = new Index(problem.sites().program());
        OpenChecks open = new OpenChecks(problem.open());
        List<List<Expr.App>> lengths =
                Lists.map(problem.wanted(), site -> RowTemplates.lengths(Paths.from(site, index, open)));
        List<Expr.App> any = Lists.flatMap(lengths, own -> own);
        Map<Site, List<Expr.App>> bySite = Lists.zip(problem.wanted(), lengths);
        return Guess.of(
                problem.wanted(),
                site -> RowTemplates.of(
                        site, bySite.getOrDefault(site, List.of()), any, problem.integersAt(site, MAX_CELLS)));
    }
}
