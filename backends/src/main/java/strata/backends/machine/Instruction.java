package strata.backends.machine;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Mark;

/** One step of a compiled procedure. */
sealed interface Instruction {
    /** Where a value goes: a slot of the frame, or a global. */
    interface Target {
        void write(Value[] frame, Value value);
    }

    /** A position in the code, known once the code before it is compiled. */
    final class Label {
        int position;
    }

    record Write(Target target, Term value) implements Instruction {}

    record Jump(Label target) implements Instruction {}

    record JumpUnless(Term condition, Label target) implements Instruction {}

    record Assume(Term condition) implements Instruction {}

    /**
     * Evaluates an assert or a cover.
     *
     * @param shown the variables that a failure reports, by name
     */
    record Check(Stmt.Check check, Term condition, Map<String, Term> shown) implements Instruction {}

    /** The run passes an approximation. */
    record Approximate(List<Mark> marks) implements Instruction {}

    /** The inputs and the outputs are by the position of their parameter. */
    record Call(Stmt.Call call, Map<Integer, Term> inputs, Map<Integer, Target> outputs) implements Instruction {}

    record Return() implements Instruction {}
}
