package strata.backends.machine.explorer.code;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Op;

/**
 * Consecutive instructions that are compiled together: a loop, or the whole of a small routine that a loop calls.
 *
 * @param callees the routines that are compiled in the place of their calls, by the call's position
 */
record Stretch(Routine routine, int head, int end, Map<Integer, Stretch> callees) {
    /** The JVM takes longer to optimise a longer loop than the interpreter takes to run it. */
    private static final int LONGEST = 100;

    private static final int LONGEST_WITH_CALLEES = 250;

    /** A stretch is worth compiling if at most one instruction in so many leaves it. */
    private static final int SHARE_OF_EXITS = 8;

    /** From a loop's head to its last back edge, if that is worth compiling. */
    static Optional<Stretch> loop(Routine routine, int head, IntFunction<Routine> routines) {
        int end = IntStream.range(head, routine.code.length)
                        .filter(at -> routine.successors(at).contains(head))
                        .max()
                        .orElse(head)
                + 1;
        Map<Integer, Stretch> callees = new TreeMap<>();
        int length = end - head;
        for (int at = head; at < end; at++) {
            Instruction in = routine.code[at];
            if (in.opcode == Opcode.CALL && hasSmallOperands(routine, in) && at < HotLoop.CALL_POSITIONS) {
                Stretch callee = whole(routines.apply(in.callee));
                if (length + callee.length() <= LONGEST_WITH_CALLEES && callee.canReplace(routine, in)) {
                    callees.put(at, callee);
                    length += callee.length();
                }
            }
        }
        return Optional.of(new Stretch(routine, head, end, callees))
                .filter(loop -> loop.length() <= LONGEST && loop.seldomLeaves());
    }

    Optional<Stretch> withoutCallees() {
        return Optional.of(new Stretch(routine, head, end, Map.of())).filter(Stretch::seldomLeaves);
    }

    private static Stretch whole(Routine routine) {
        return new Stretch(routine, routine.start(), routine.code.length, Map.of());
    }

    /** It must need no frame, and no value but its arguments. A library's call of the program is an event that traces show. */
    private boolean canReplace(Routine caller, Instruction call) {
        return end <= HotLoop.CALLEE_POSITIONS
                && (routine.isLibrary || !caller.isLibrary)
                && routine.code[head].opcode != Opcode.UNSUPPORTED
                && call.operands.length == routine.inputs
                && call.results.length <= routine.outputs.length
                && IntStream.range(0, routine.inputs).allMatch(i -> routine.sort(i) == caller.sort(call.operands[i]))
                && IntStream.range(0, call.results.length)
                        .allMatch(i -> routine.sort(routine.outputs[i]) == caller.sort(call.results[i]))
                && routine.liveAt(head).length() <= routine.inputs
                && routine.registers.stream().noneMatch(register -> register.sort() == Sort.REAL)
                && Arrays.stream(routine.code).noneMatch(Stretch::needsFrame)
                && seldomLeaves();
    }

    private static boolean needsFrame(Instruction in) {
        return in.opcode == Opcode.CALL
                || in.opcode == Opcode.NEXT_PIECE
                || in.opcode == Opcode.NEXT_LANE
                || in.is(Intrinsic.DECLARE)
                || in.is(Intrinsic.INVOKE);
    }

    private int length() {
        return end - head;
    }

    private boolean seldomLeaves() {
        long leaving = IntStream.range(head, end)
                .filter(at -> !handles(at) && !routine.code[at].opcode.ends())
                .count();
        return leaving * SHARE_OF_EXITS <= length();
    }

    /** Whether the instruction has compiled code. The others are left to the interpreter. */
    boolean handles(int at) {
        Instruction in = routine.code[at];
        if ((in.target >= 0 && routine.sort(in.target) == Sort.REAL) || !hasSmallOperands(routine, in)) {
            return false;
        }
        return switch (in.opcode) {
            case FUNCTION, HAVOC, IF_CHOSEN, RETURN, VIOLATE, PRUNE, BLOCK, UNSUPPORTED -> false;
            case CALL -> callees.containsKey(at);
            case APPLY -> in.op == Op.FP_NEG;
            case INTRINSIC ->
                in.intrinsic == Intrinsic.UNDEFINED
                        ? !routine.liveAt(at + 1).get(in.target) && routine.sort(in.target) != Sort.POINTER
                        : EnumSet.range(Intrinsic.CONVERT, Intrinsic.SHIFT_RIGHT)
                                .contains(in.intrinsic);
            default -> true;
        };
    }

    private static boolean hasSmallOperands(Routine routine, Instruction in) {
        return Arrays.stream(in.operands)
                .mapToObj(routine.registers::get)
                .allMatch(register -> register.sort() != Sort.REAL
                        && (register.constant() == null
                                || register.constant().integer().bitLength() < Long.SIZE));
    }
}
