package strata.backends.smt;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;

/**
 * One {@code check-sat}.
 *
 * @param prefix the commands since the previous query, which stay in force
 * @param goal the assertions that hold for this query alone
 * @param shown the terms of a counterexample, by the names to show them under
 * @param hasRealModels false if the encoding says less than the program, so that {@code sat} means nothing
 * @param recursiveGroups the recursive definitions in force, whose termination a proof relies on
 */
public record Query(
        Stmt.Check check,
        Side side,
        String prefix,
        String goal,
        Map<String, Shown> shown,
        boolean hasRealModels,
        List<Range> recursiveGroups) {
    public record Shown(String term, Type type) {}

    /** Opens the query's scope. */
    public String opening() {
        return "; " + Script.comment(check.label()) + ": " + side.name().toLowerCase(Locale.ROOT) + "\n(push 1)\n"
                + goal;
    }
}
