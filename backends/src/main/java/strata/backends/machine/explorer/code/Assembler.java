package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The code and the registers of one routine while it is compiled. */
final class Assembler {
    private final List<Instruction> code = new ArrayList<>();
    private final List<Register> registers = new ArrayList<>();
    private final Map<Register, Integer> fixed = new HashMap<>();
    private final Map<Sort, Deque<Integer>> spare = new EnumMap<>(Sort.class);
    private final List<Integer> busy = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private Range place;

    Assembler(Range place) {
        this.place = place;
    }

    Range place() {
        return place;
    }

    /** Starts a statement, which frees the temporaries of the one before. */
    void at(Range next) {
        place = next;
        busy.forEach(register -> requireNonNull(spare.get(sort(register))).push(register));
        busy.clear();
    }

    Sort sort(Type type) {
        return Sort.of(type)
                .orElseThrow(() -> Refusal.unsupported(
                        place, "the explorer has no values of type `" + TypePrinter.print(type) + "`"));
    }

    Sort sort(int register) {
        return registers.get(register).sort();
    }

    int variable(Sort sort, String name) {
        registers.add(new Register(sort, name, null, -1));
        return registers.size() - 1;
    }

    int temporary(Sort sort) {
        Deque<Integer> free = spare.computeIfAbsent(sort, unused -> new ArrayDeque<>());
        busy.add(free.isEmpty() ? variable(sort, "") : free.pop());
        return busy.getLast();
    }

    int constant(Term value) {
        return fixed(new Register(value.sort(), "", value, -1));
    }

    int address(int global) {
        return fixed(new Register(Sort.POINTER, "", null, global));
    }

    private int fixed(Register register) {
        return fixed.computeIfAbsent(register, unused -> {
            registers.add(register);
            return registers.size() - 1;
        });
    }

    Instruction emit(Opcode opcode, int target, int... operands) {
        code.add(new Instruction(opcode, place, target, operands));
        return code.getLast();
    }

    int label() {
        labels.add(-1);
        return labels.size() - 1;
    }

    void mark(int label) {
        labels.set(label, code.size());
    }

    void jump(int label) {
        branch(Opcode.JUMP, label, label);
    }

    void branch(Opcode test, int whenTrue, int whenFalse, int... operands) {
        Instruction instruction = emit(test, Instruction.NONE, operands);
        instruction.whenTrue = whenTrue;
        instruction.whenFalse = whenFalse;
    }

    /** Drops jumps to the next instruction, and turns labels into positions. */
    Routine finish(int number, Procedure procedure, int inputs, int[] outputs) {
        int[] moved = new int[code.size()];
        List<Instruction> kept = new ArrayList<>();
        for (int i = 0; i < code.size(); i++) {
            moved[i] = kept.size();
            if (code.get(i).opcode != Opcode.JUMP || labels.get(code.get(i).whenTrue) != i + 1) {
                kept.add(code.get(i));
            }
        }
        for (Instruction instruction : kept) {
            if (instruction.opcode.jumps()) {
                instruction.whenTrue = moved[labels.get(instruction.whenTrue)];
                instruction.whenFalse = moved[labels.get(instruction.whenFalse)];
            }
        }
        return new Routine(number, procedure, kept, registers, inputs, outputs);
    }
}
