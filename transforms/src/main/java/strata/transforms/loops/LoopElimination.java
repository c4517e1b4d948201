package strata.transforms.loops;

import java.util.List;
import strata.dsl.ir.Index;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Replaces each bare loop by one iteration from an arbitrary state. A loop that is never entered forgets nothing. */
public final class LoopElimination implements Pass {
    @Override
    public List<Construct> forbids() {
        return List.of(Construct.ANNOTATED_LOOP);
    }

    @Override
    public Program run(Program program) {
        Index index = new Index(program);
        return LoopChecks.replaceLoops(
                program,
                (loop, checks) -> List.of(new Stmt.If(
                        loop.condition(),
                        List.of(
                                checks.forget(
                                        index,
                                        "the loop was cut, and only its invariants describe the variables that it changes"),
                                checks.lastStep(loop.body())),
                        List.of(),
                        loop.metadata())));
    }
}
