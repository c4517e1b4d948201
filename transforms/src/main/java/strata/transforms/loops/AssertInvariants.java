package strata.transforms.loops;

import java.util.List;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.transforms.Pass;

/** Turns invariants and measures into asserts, for a program that is to be run: only free invariants are assumed. */
public final class AssertInvariants implements Pass {
    @Override
    public Program run(Program program) {
        return LoopChecks.replaceLoops(
                program,
                (loop, checks) -> Lists.append(
                        Lists.concat(checks.onEntry(), checks.granted()),
                        new Stmt.While(
                                loop.condition(),
                                null,
                                List.of(),
                                Lists.concat(checks.iteration(), checks.granted()),
                                loop.metadata())));
    }
}
