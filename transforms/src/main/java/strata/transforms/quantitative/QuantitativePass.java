package strata.transforms.quantitative;

import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** A pass that leaves a program without quantitative procedures as it is. */
interface QuantitativePass extends Pass {
    Program transform(Program program);

    @Override
    default boolean takesExpectations() {
        return true;
    }

    @Override
    default Program run(Program program) {
        return Construct.EXPECTATION.occursIn(program) ? transform(program) : program;
    }

    /** Requires the calls, and with {@code loopsToo} the loops, to be gone. */
    static void requireExpanded(Procedure procedure, boolean loopsToo) {
        Stmts.walk(procedure.body().statements(), statement -> {
            if (statement instanceof Stmt.Call) {
                throw Refusal.of(
                        Code.PASS_ORDER, statement.place(), "cannot take a call; run `expectationCalls` first");
            }
            if (loopsToo
                    && statement instanceof Stmt.Quantitative step
                    && step.effect().isLoop()) {
                throw Refusal.of(Code.PASS_ORDER, statement.place(), "cannot take a loop; run `proofRules` first");
            }
            if (!(statement instanceof Stmt.Quantitative
                    || statement instanceof Stmt.Declare
                    || statement instanceof Stmt.Assign
                    || (statement instanceof Stmt.If branch && branch.condition() != null))) {
                throw Refusal.unsupported(
                        statement.place(),
                        "a quantitative procedure has only declarations, assignments, `if` with a condition, calls and `#` statements");
            }
        });
    }
}
