package strata.transforms.loops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Copies each loop's body {@code k} times and drops the runs that need more. Invariants are asserted at every iteration, never assumed. */
public record Unroll(int k) implements Pass {
    private static final long MAX_STATEMENTS = 2_000_000;

    @Override
    public List<Construct> forbids() {
        return List.of(Construct.GRAPH);
    }

    @Override
    public Program run(Program program) {
        return LoopChecks.replaceLoops(program, this::unroll);
    }

    private List<Stmt> unroll(Stmt.While loop, LoopChecks checks) {
        requireSmall(loop, k);
        String label = checks.freshLabel();
        List<Stmt> iteration = Lists.concat(checks.iteration(), checks.granted());
        List<Stmt> copies = new ArrayList<>(Collections.nCopies(k, checks.step(iteration, label)));
        // With no iteration at all, an unreachable copy keeps the body's checks, so that each still gets its result.
        copies.add(checks.lastStep(
                k == 0 ? Lists.concat(List.of(Stmt.Assume.never(checks.origin())), iteration) : List.of()));
        Mark mark = Mark.bounded(
                loop.place(),
                "the loop was unrolled to at most " + k + (k == 1 ? " iteration" : " iterations"),
                "unroll",
                k);
        return Lists.append(
                Lists.concat(checks.onEntry(), checks.granted()),
                new Stmt.Block(label, copies, loop.metadata().with(Key.APPROX, mark)));
    }

    static void requireSmall(Stmt.While loop, long copies) {
        if (copies * (Stmts.find(loop.body(), Stmt.class).size() + 1) > MAX_STATEMENTS) {
            throw Refusal.unsupported(
                    loop.place(),
                    "copying this loop's body " + copies + " times gives more than " + MAX_STATEMENTS + " statements");
        }
    }
}
