package strata.driver.report.html;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import strata.driver.report.Explanation;
import strata.driver.report.Standing;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.dsl.source.Range;

/**
 * One check on the page.
 *
 * @param anchor the id of its card, if it has one
 */
record Check(String anchor, Report program, CheckResult result, Explanation explanation) {
    Standing standing() {
        return explanation.standing();
    }

    Range place() {
        return result.id().place();
    }

    boolean needsAttention() {
        return standing() == Standing.FAILING || standing() == Standing.OPEN;
    }

    static Map<Standing, Long> counts(List<Check> checks) {
        Map<Standing, Long> counts = new EnumMap<>(Standing.class);
        checks.forEach(check -> counts.merge(check.standing(), 1L, Long::sum));
        return counts;
    }
}
