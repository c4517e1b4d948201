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
public record Evidence(Origin origin, Stmt.Check check, Map<Side, Answer> answers, List<Range> recursiveGroups) {
    /**
     * What the checks of one passive procedure share.
     *
     * @param assumed all the clauses that it takes for granted
     */
    public record Origin(String name, String owner, List<Range> assumed) {
        public static Origin of(Procedure passive) {
            return new Origin(
                    passive.name(), passive.owner(), passive.metadata().places(Key.RELIES_ON));
        }
    }

    public CheckId id() {
        return CheckId.of(origin.owner(), check);
    }

    /** Whether a proof of this check may have used so many clauses that all of its procedure's stand for them. */
    boolean reliesOnAll() {
        return check.metadata().has(Key.RELIES_ON_ALL);
    }

    /** The other clauses and definitions that a proof of this check may have taken for granted. */
    List<Range> reliesOn() {
        return Lists.concat(check.metadata().places(Key.RELIES_ON), recursiveGroups);
    }
}
