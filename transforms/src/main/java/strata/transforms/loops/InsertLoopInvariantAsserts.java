package strata.transforms.loops;

import java.util.List;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.transforms.Pass;

/** Turns invariants and measures into asserts and assumes, and leaves the loops bare. */
public final class InsertLoopInvariantAsserts implements Pass {
    /** The summary of the check after an iteration. */
    public static final String MAINTAINED = "the loop maintains the invariant";

    @Override
    public Program run(Program program) {
        return LoopChecks.replaceLoops(program, (loop, checks) -> {
            Stmt bare = new Stmt.While(
                    loop.condition(),
                    null,
                    List.of(),
                    Lists.concat(checks.assumed(), checks.iteration()),
                    loop.metadata());
            return Lists.concat(Lists.append(checks.onEntry(), bare), checks.assumed());
        });
    }
}
