package strata.backends.machine.explorer.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Opcode;
import strata.backends.machine.explorer.code.Routine;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.meta.CheckKind;

/** Makes and leaves frames. */
public final class Calls {
    private static final int DEEPEST = 1_000_000;

    private final Step step;
    private final Memory memory;

    public Calls(Step step, Memory memory) {
        this.step = step;
        this.memory = memory;
    }

    private Frame frame(Routine routine) {
        return step.actor.space.frame(routine, step.state.owner);
    }

    public void call(Instruction instruction) {
        Frame caller = step.actor.frame;
        Frame callee = frame(step.image.routine(instruction.callee));
        for (int i = 0; i < instruction.operands.length; i++) {
            callee.bits[i] = caller.bits[instruction.operands[i]];
            callee.data[i] = caller.data[instruction.operands[i]];
        }
        push(callee, instruction);
    }

    public void invoke(Instruction instruction) {
        Frame callee = applied(instruction);
        for (int result : instruction.results) {
            if (callee.routine.outputs.length == 0
                    ? !step.actor.frame.routine.isLibrary
                    : callee.routine.sort(callee.routine.outputs[0]) != step.actor.frame.routine.sort(result)) {
                throw mismatch(callee.routine);
            }
        }
        push(callee, instruction);
    }

    /** A frame for the closure in an instruction's first operand, with the others as its arguments. */
    Frame applied(Instruction instruction) {
        Frame caller = step.actor.frame;
        // A thread's function is often written without the parameter and the result that it does not need.
        boolean takesNone = caller.routine.isLibrary
                && step.get(instruction.first).datum() instanceof Word.Closure closure
                && step.image.routine(closure.routine()).inputs == 0;
        int count = takesNone ? 0 : instruction.operands.length - 1;
        Frame callee = opened(step.defined(instruction.first), count);
        for (int i = 0; i < count; i++) {
            if (callee.routine.sort(i) != caller.routine.sort(instruction.operands[i + 1])) {
                throw mismatch(callee.routine);
            }
            callee.set(i, caller.get(instruction.operands[i + 1]));
        }
        callee.outerSite = callee.routine.isLibrary ? step.site(instruction) : 0;
        return callee;
    }

    /** A frame for a closure, without its arguments yet. */
    public Frame opened(Word function, int arguments) {
        if (!(function.datum() instanceof Word.Closure(int routine, List<Word> captured))) {
            throw step.fault(
                    CheckKind.POINTER,
                    function.isNull()
                            ? "a null pointer is called"
                            : "this pointer is called, and points to no function");
        }
        Frame callee = frame(step.image.routine(routine));
        if (callee.routine.inputs != arguments + captured.size()) {
            throw mismatch(callee.routine);
        }
        for (int i = 0; i < captured.size(); i++) {
            callee.set(arguments + i, captured.get(i));
        }
        return callee;
    }

    public void close(Instruction instruction) {
        Routine routine = step.image.routine(instruction.callee);
        List<Word> captured = new ArrayList<>();
        for (int operand : instruction.operands) {
            int input = routine.inputs - instruction.operands.length + captured.size();
            if (input < 0 || routine.sort(input) != step.actor.frame.routine.sort(operand)) {
                throw mismatch(routine);
            }
            captured.add(step.get(operand));
        }
        step.set(instruction.target, new Word(0, new Word.Closure(instruction.callee, captured)));
    }

    private StepEnded mismatch(Routine routine) {
        return step.fault(CheckKind.CAST, "`" + routine.name() + "` is called with another type than it has");
    }

    private void push(Frame callee, Instruction call) {
        if (callee.routine.code[callee.next].opcode == Opcode.UNSUPPORTED) {
            throw step.unsupported(callee.routine.code[callee.next].text);
        }
        callee.caller = step.actor.frame;
        callee.depth = step.actor.frame.depth + 1;
        callee.outerSite = callee.routine.isLibrary ? step.site(call) : 0;
        if (callee.depth > DEEPEST) {
            throw step.cut("calls nest more than " + DEEPEST + " deep");
        }
        boolean leavesLibrary = step.actor.frame.routine.isLibrary && !callee.routine.isLibrary;
        step.actor.frame = callee;
        if (leavesLibrary) {
            step.announce(step.actor.isThread);
        }
    }

    public void setJump(Instruction in) {
        Word buffer = step.defined(in.first);
        memory.store(buffer, Cell.POINTER, new Word(0, memory.lifetimes.marker(in)), step.site(in));
        memory.store(buffer.plus(Long.BYTES), Cell.I64, Word.of(step.actor.frame.next), step.site(in));
        step.set(in.target, Word.ZERO);
    }

    public void longJump(Instruction in) {
        Word buffer = step.defined(in.first);
        Word value = step.defined(in.second);
        Handle marker = memory.load(buffer, Cell.POINTER, step.site(in)).handle();
        long position =
                memory.load(buffer.plus(Long.BYTES), Cell.I64, step.site(in)).bits();
        Frame target = step.actor.frame;
        while (target != null && !target.owns(marker)) {
            target = target.caller;
        }
        if (target == null || Arrays.stream(target.routine.landings).noneMatch(landing -> landing == position)) {
            throw step.fault(CheckKind.POINTER, "the jump goes to no `setjmp` of a call that is still running");
        }
        Word result = step.branch(Conditions.equal(value.offset(), Terms.ZERO)) ? Word.of(1) : value;
        while (!step.actor.frame.owns(marker)) {
            memory.lifetimes.releaseAll(step.actor.frame);
            step.actor.frame = requireNonNull(step.state.ownCaller(step.actor.frame));
        }
        step.actor.frame.next = (int) position;
        step.set(step.actor.frame.current().target, result);
        step.laps++;
    }

    /** Returns to the caller, which the running frame must have. */
    void leave() {
        Frame finished = step.actor.frame;

        memory.lifetimes.releaseAll(finished);
        Frame caller = requireNonNull(step.state.ownCaller(finished));
        int[] results = caller.current().results;
        for (int i = 0; i < results.length; i++) {
            caller.set(
                    results[i],
                    i < finished.routine.outputs.length ? finished.get(finished.routine.outputs[i]) : Word.UNDEFINED);
        }
        step.actor.frame = caller;
    }
}
