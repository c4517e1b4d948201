package strata.backends.machine.sequential;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Mark;

/** One step of a compiled procedure. */
sealed interface Command {
    /** Where a value goes: a slot of the frame, or a global. */
    interface Target {
        void write(Value[] frame, Value value);
    }

    /** A position in the code, known once the code before it is compiled. */
    final class Label {
        int position;
    }

    record Write(Target target, Evaluator value) implements Command {}

    record Jump(Label target) implements Command {}

    record JumpUnless(Evaluator condition, Label target) implements Command {}

    record Assume(Evaluator condition) implements Command {}

    /**
     * Evaluates an assert or a cover.
     *
     * @param shown the variables that a failure reports, by name
     */
    record Check(Stmt.Check check, Evaluator condition, Map<String, Evaluator> shown) implements Command {}

    /** The run passes an approximation. */
    record Approximate(List<Mark> marks) implements Command {}

    /** The inputs and the outputs are by the position of their parameter. */
    record Call(Stmt.Call call, Map<Integer, Evaluator> inputs, Map<Integer, Target> outputs) implements Command {}

    record Return() implements Command {}
}
