package strata.transforms.loops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.transforms.Construct;
import strata.transforms.Pass;

/**
 * Checks the first {@code k - 1} iterations of each loop as they are, and any later one after {@code k - 1} arbitrary
 * iterations in which the invariants and asserts held.
 */
public record KInduction(int k) implements Pass {
    @Override
    public List<Construct> forbids() {
        return List.of(Construct.GRAPH);
    }

    @Override
    public Program run(Program program) {
        Index index = new Index(program);
        return LoopChecks.replaceLoops(program, (loop, checks) -> encode(loop, checks, index));
    }

    private List<Stmt> encode(Stmt.While loop, LoopChecks checks, Index index) {
        // Their checks must exist by now, or they would be generated later in the assumed iterations too.
        Construct.CALL.forbid(List.of(loop));
        Construct.PARTIAL_OPERATION.forbid(List.of(loop));
        Unroll.requireSmall(loop, 2L * k);
        String label = checks.freshLabel();
        List<Stmt> iteration = checks.iteration();
        List<Stmt> body = new ArrayList<>(Lists.concat(checks.onEntry(), checks.assumed()));
        body.addAll(Collections.nCopies(k - 1, checks.step(Lists.concat(iteration, checks.assumed()), label)));
        body.add(checks.step(List.of(), label));
        body.add(checks.forget(
                index, "the loop was cut by " + k + "-induction, which may start in a state that no run reaches"));
        body.addAll(checks.assumed());
        Stmt hypothesis = new Stmt.If(
                loop.condition(),
                Lists.concat(assumed(loop.body()), checks.assumed()),
                List.of(Stmt.Assume.never(checks.origin())),
                checks.origin());
        body.addAll(Collections.nCopies(k - 1, hypothesis));
        body.add(checks.lastStep(iteration));
        return List.of(new Stmt.Block(label, body, loop.metadata()));
    }

    /** An iteration that passed its asserts and stayed in the loop. */
    private static List<Stmt> assumed(List<Stmt> body) {
        Set<String> inner = Set.copyOf(Lists.map(Stmts.find(body, Stmt.Block.class), Stmt.Block::label));
        return Stmts.rewrite(body, statement -> {
            if (statement instanceof Stmt.Check check) {
                return check.goal() == Stmt.Goal.COVER
                        ? List.of()
                        : List.of(new Stmt.Assume(
                                check.label(),
                                check.condition(),
                                check.metadata().origin().with(Key.RELIES_ON, check.place())));
            }
            boolean leaves = statement instanceof Stmt.Return
                    || (statement instanceof Stmt.Exit exit && !inner.contains(exit.label()));
            return List.of(leaves ? Stmt.Assume.never(statement.metadata().origin()) : statement);
        });
    }
}
