package strata.backends.machine.explorer.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.Key;

/** A compiled procedure. Its inputs are its first registers. */
public final class Routine {
    private static final int HOT = 5000;

    public final int number;
    public final Procedure procedure;
    public final Instruction[] code;
    public final List<Register> registers;
    public final int inputs;
    public final int[] outputs;
    public final boolean isLibrary;

    /** Each instruction's site. */
    public final int[] sites;

    /** The positions that a long jump may come back to, from anywhere. */
    public final int[] landings;

    private final int[] heat;
    private final @Nullable HotLoop[] loops;

    private final Map<Integer, int[]> kept = new HashMap<>();
    private BitSet @Nullable [] live;

    Routine(
            int number,
            Procedure procedure,
            List<Instruction> code,
            List<Register> registers,
            int inputs,
            int[] outputs) {
        this.number = number;
        this.procedure = procedure;
        this.code = code.toArray(Instruction[]::new);
        this.registers = List.copyOf(registers);
        this.inputs = inputs;
        this.outputs = outputs;
        sites = code.stream().mapToInt(instruction -> instruction.site).toArray();
        landings = IntStream.range(1, sites.length)
                .filter(at -> code.get(at - 1).is(Intrinsic.SET_JUMP))
                .toArray();
        heat = new int[sites.length];
        loops = new HotLoop[sites.length];
        isLibrary = procedure.metadata().has(Key.LIBRARY);
    }

    public Sort sort(int register) {
        return registers.get(register).sort();
    }

    /** Counts a jump back to a position, and gives the loop there once it has been compiled. */
    public @Nullable HotLoop loopAt(int head, Image image) {
        if (heat[head] <= HOT && ++heat[head] > HOT) {
            loops[head] = LoopCompiler.compile(this, head, image::routine).orElse(null);
        }
        return loops[head];
    }

    /** Where a call begins. Variables that nothing reads before writing them need no arbitrary first values. */
    public int start() {
        int start = 0;
        while (code[start].opcode == Opcode.HAVOC && !liveAt(start + 1).get(code[start].target)) {
            start++;
        }
        return start;
    }

    public String name() {
        return procedure.owner();
    }

    /** The registers whose values can still be read from this instruction on. */
    public BitSet liveAt(int position) {
        if (live == null) {
            live = liveness();
        }
        return live[position];
    }

    /**
     * The registers that are part of a state: the live ones, and named pointers, which keep memory from counting as lost.
     *
     * @param isCalling whether the instruction before is a call in progress, whose results are not there yet
     */
    public int[] keptAt(int position, boolean isCalling) {
        return kept.computeIfAbsent(
                isCalling ? -position : position,
                unused -> IntStream.range(0, registers.size())
                        .filter(register -> liveAt(position).get(register)
                                || (sort(register) == Sort.POINTER
                                        && !registers.get(register).name().isEmpty()))
                        .filter(register -> !isCalling
                                || Arrays.stream(code[position - 1].results).noneMatch(result -> result == register))
                        .toArray());
    }

    List<Integer> successors(int position) {
        Instruction instruction = code[position];
        return instruction.opcode.jumps()
                ? List.of(instruction.whenTrue, instruction.whenFalse)
                : instruction.opcode.ends() ? List.of() : List.of(position + 1);
    }

    private BitSet[] liveness() {
        BitSet[] sets = new BitSet[code.length];
        Arrays.setAll(sets, unused -> new BitSet());
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int position = code.length - 1; position >= 0; position--) {
                BitSet before = liveBefore(position, sets);
                changed |= !before.equals(sets[position]);
                sets[position] = before;
            }
        }
        return sets;
    }

    private BitSet liveBefore(int position, BitSet[] sets) {
        Instruction instruction = code[position];
        BitSet set = new BitSet();
        if (instruction.opcode.jumps()) {
            set.or(sets[instruction.whenTrue]);
            set.or(sets[instruction.whenFalse]);
        } else if (!instruction.opcode.ends()) {
            set.or(sets[position + 1]);
        }
        for (int landing : landings) {
            set.or(sets[landing]);
        }
        // Declaring an object again ends the one that its register still holds.
        if (instruction.target >= 0) {
            set.set(instruction.target, instruction.is(Intrinsic.DECLARE));
        }
        for (int result : instruction.results) {
            set.clear(result);
        }
        for (int operand : instruction.opcode == Opcode.RETURN ? outputs : instruction.operands) {
            if (!registers.get(operand).isFixed()) {
                set.set(operand);
            }
        }
        return set;
    }
}
