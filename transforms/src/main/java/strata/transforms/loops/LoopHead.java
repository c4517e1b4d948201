package strata.transforms.loops;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;

/** A loop's head block, split into the invariants that open it and the rest. */
record LoopHead(List<Clause> invariants, List<Stmt> rest) {
    /**
     * The invariants are the asserts in the opening run of asserts and assumes, each on condition of the assumes before it.
     * An assume that repeats the assert before it becomes part of that invariant.
     */
    static LoopHead of(List<Stmt> statements) {
        List<Clause> invariants = new ArrayList<>();
        List<Stmt> rest = new ArrayList<>();
        Expr premise = Literal.TRUE;
        Expr asserted = null;
        int i = 0;
        for (; i < statements.size(); i++) {
            if (statements.get(i) instanceof Stmt.Check check && check.goal() == Stmt.Goal.ASSERT) {
                invariants.add(new Clause(
                        check.label(),
                        false,
                        Exprs.implies(premise, check.condition()),
                        check.metadata().with(Key.KIND, check.kind().id())));
                asserted = check.condition();
            } else if (statements.get(i) instanceof Stmt.Assume assume
                    && !assume.metadata().has(Key.APPROX)) {
                if (!assume.condition().equals(asserted)) {
                    premise = Exprs.and(premise, assume.condition());
                    rest.add(assume);
                } else {
                    Clause last = invariants.removeLast();
                    invariants.add(new Clause(
                            last.label(), false, last.expr(), last.metadata().with(Key.THEN_ASSUME)));
                }
            } else {
                break;
            }
        }
        return new LoopHead(invariants, Lists.concat(rest, statements.subList(i, statements.size())));
    }
}
