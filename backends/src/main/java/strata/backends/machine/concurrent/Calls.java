package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.code.Opcode;
import strata.backends.machine.code.Register;
import strata.backends.machine.code.Routine;
import strata.backends.machine.symbolic.Datum;
import strata.dsl.meta.CheckKind;

/** Makes and leaves frames. */
final class Calls {
    private static final int DEEPEST = 1_000_000;

    private final Engine engine;
    private final @Nullable Frame[] templates;

    Calls(Engine engine, int routines) {
        this.engine = engine;
        templates = new Frame[routines];
    }

    Frame frame(Routine routine) {
        Frame template = templates[routine.number];
        if (template == null) {
            int count = routine.registers.size();
            template = new Frame(routine, new Owner(), new long[count], new Datum[count]);
            for (int i = 0; i < count; i++) {
                Register register = routine.registers.get(i);
                template.set(
                        i,
                        register.constant() != null
                                ? Word.of(register.constant())
                                : register.global() >= 0
                                        ? new Word(0, engine.globals.get(register.global()))
                                        : Word.UNDEFINED);
            }
            // Variables that nothing reads before writing them need no arbitrary first values.
            while (routine.code[template.next].opcode == Opcode.HAVOC
                    && !routine.liveAt(template.next + 1).get(routine.code[template.next].target)) {
                template.next++;
            }
            templates[routine.number] = template;
        }
        return template.copy(engine.state.owner);
    }

    void call(Instruction instruction) {
        Frame caller = engine.actor.frame;
        Frame callee = frame(engine.image.routine(instruction.callee));
        for (int i = 0; i < instruction.operands.length; i++) {
            callee.bits[i] = caller.bits[instruction.operands[i]];
            callee.data[i] = caller.data[instruction.operands[i]];
        }
        push(callee, instruction);
    }

    void invoke(Instruction instruction) {
        Frame callee = applied(instruction);
        for (int result : instruction.results) {
            if (callee.routine.outputs.length == 0
                    || callee.routine.sort(callee.routine.outputs[0]) != engine.actor.frame.routine.sort(result)) {
                throw mismatch(callee.routine);
            }
        }
        push(callee, instruction);
    }

    /** A frame for the closure in an instruction's first operand, with the others as its arguments. */
    Frame applied(Instruction instruction) {
        Frame caller = engine.actor.frame;
        int count = instruction.operands.length - 1;
        Frame callee = opened(engine.defined(instruction.first), count);
        for (int i = 0; i < count; i++) {
            if (callee.routine.sort(i) != caller.routine.sort(instruction.operands[i + 1])) {
                throw mismatch(callee.routine);
            }
            callee.set(i, caller.get(instruction.operands[i + 1]));
        }
        callee.outerSite = callee.routine.isLibrary ? site(instruction) : 0;
        return callee;
    }

    /** A frame for a closure, without its arguments yet. */
    Frame opened(Word function, int arguments) {
        if (!(function.datum() instanceof Word.Closure(int routine, List<Word> captured))) {
            throw engine.fault(
                    CheckKind.POINTER,
                    function.isNull()
                            ? "a null pointer is called"
                            : "this pointer is called, and points to no function");
        }
        Frame callee = frame(engine.image.routine(routine));
        if (callee.routine.inputs != arguments + captured.size()) {
            throw mismatch(callee.routine);
        }
        for (int i = 0; i < captured.size(); i++) {
            callee.set(arguments + i, captured.get(i));
        }
        return callee;
    }

    void close(Instruction instruction) {
        Routine routine = engine.image.routine(instruction.callee);
        List<Word> captured = new ArrayList<>();
        for (int operand : instruction.operands) {
            int input = routine.inputs - instruction.operands.length + captured.size();
            if (input < 0 || routine.sort(input) != engine.actor.frame.routine.sort(operand)) {
                throw mismatch(routine);
            }
            captured.add(engine.get(operand));
        }
        engine.set(instruction.target, new Word(0, new Word.Closure(instruction.callee, captured)));
    }

    private Stop mismatch(Routine routine) {
        return engine.fault(CheckKind.CAST, "`" + routine.name() + "` is called with another type than it has");
    }

    /** The user's place that an instruction of the running frame counts as. */
    int site(Instruction instruction) {
        return engine.actor.frame.outerSite > 0 ? engine.actor.frame.outerSite : instruction.site;
    }

    private void push(Frame callee, Instruction call) {
        if (callee.routine.code[callee.next].opcode == Opcode.UNSUPPORTED) {
            throw engine.unsupported(callee.routine.code[callee.next].text);
        }
        callee.caller = engine.actor.frame;
        callee.depth = engine.actor.frame.depth + 1;
        callee.outerSite = callee.routine.isLibrary ? site(call) : 0;
        if (callee.depth > DEEPEST) {
            throw engine.cut("calls nest more than " + DEEPEST + " deep");
        }
        boolean leavesLibrary = engine.actor.frame.routine.isLibrary && !callee.routine.isLibrary;
        engine.actor.frame = callee;
        if (leavesLibrary) {
            engine.announce(engine.actor.isThread);
        }
    }

    void leave() {
        Frame finished = engine.actor.frame;
        if (finished.caller == null) {
            if (engine.decisions == null) {
                engine.scheduler.end();
            } else {
                engine.actor.wait = Actor.Wait.ENDED;
            }
            return;
        }
        engine.memory.lifetimes.releaseAll(finished);
        Frame caller = requireNonNull(engine.state.ownCaller(finished));
        int[] results = caller.current().results;
        for (int i = 0; i < results.length; i++) {
            caller.set(results[i], finished.get(finished.routine.outputs[i]));
        }
        engine.actor.frame = caller;
    }
}
