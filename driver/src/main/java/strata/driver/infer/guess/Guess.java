package strata.driver.infer.guess;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;

/**
 * What a guesser proposes.
 *
 * @param hopeless the open checks that it saw a run fail, for which the search ends
 */
public record Guess(Map<Site, List<Expr>> formulas, Set<CheckId> hopeless) {
    public static Guess of(List<Site> sites, Function<Site, List<Expr>> formulas) {
        return new Guess(Lists.zip(sites, Lists.map(sites, formulas)), Set.of());
    }
}
