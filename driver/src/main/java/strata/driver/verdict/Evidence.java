package strata.driver.verdict;

import java.util.List;
import java.util.Map;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;

/**
 * The answers for one copy of a check in a passive procedure.
 *
 * @param recursiveGroups the recursive definitions that the solver was given
 */
public record Evidence(Procedure procedure, Stmt.Check check, Map<Side, Answer> answers, List<Range> recursiveGroups) {
    public CheckId id() {
        return CheckId.of(procedure.owner(), check);
    }

    /** The clauses and definitions that a proof of this check may have taken for granted. */
    List<Range> reliesOn() {
        return Lists.concat(
                (check.metadata().has(Key.RELIES_ON_ALL) ? procedure.metadata() : check.metadata())
                        .places(Key.RELIES_ON),
                recursiveGroups);
    }
}
