package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Components;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;

/** Which registers and globals the code from some point on may read or write through, with all that it calls or starts. */
public record FutureAccesses(BitSet readRegisters, BitSet writtenRegisters, BitSet readGlobals, BitSet writtenGlobals) {
    /** Works them out once each. */
    public static final class Cache {
        private final Image image;
        private final Map<Long, FutureAccesses> own = new HashMap<>();
        private final Map<Long, BitSet> callees = new HashMap<>();
        private final Map<Long, FutureAccesses> whole = new HashMap<>();

        public Cache(Image image) {
            this.image = image;
        }

        public FutureAccesses at(Routine routine, int position) {
            return whole.computeIfAbsent(key(routine, position), key -> {
                FutureAccesses first = own(routine, position);
                FutureAccesses all = new FutureAccesses(
                        first.readRegisters, first.writtenRegisters, (BitSet) first.readGlobals.clone(), (BitSet)
                                first.writtenGlobals.clone());
                for (int callee : Components.reachable(called(key), number -> {
                    own(image.routine(number), 0);
                    return called(key(image.routine(number), 0));
                })) {
                    all.readGlobals.or(own(image.routine(callee), 0).readGlobals);
                    all.writtenGlobals.or(own(image.routine(callee), 0).writtenGlobals);
                }
                return all;
            });
        }

        private List<Integer> called(long key) {
            return requireNonNull(callees.get(key)).stream().boxed().toList();
        }

        private static long key(Routine routine, int position) {
            return ((long) routine.number << Integer.SIZE) | position;
        }

        private FutureAccesses own(Routine routine, int start) {
            return own.computeIfAbsent(key(routine, start), key -> {
                FutureAccesses found = new FutureAccesses(new BitSet(), new BitSet(), new BitSet(), new BitSet());
                BitSet called = new BitSet();
                for (int position : Components.reachable(
                        Lists.append(Arrays.stream(routine.landings).boxed().toList(), start), routine::successors)) {
                    Instruction instruction = routine.code[position];
                    if (instruction.is(Intrinsic.GLOBAL)) {
                        found.writtenGlobals.set(instruction.callee);
                    } else if (instruction.callee >= 0) {
                        called.set(instruction.callee);
                    }
                    for (int register : instruction.opcode == Opcode.RETURN ? routine.outputs : instruction.operands) {
                        boolean reads = onlyReads(routine, position, register);
                        int global = routine.registers.get(register).global();
                        (global < 0
                                        ? reads ? found.readRegisters : found.writtenRegisters
                                        : reads ? found.readGlobals : found.writtenGlobals)
                                .set(global < 0 ? register : global);
                    }
                }
                callees.put(key, called);
                return found;
            });
        }

        /** Whether an instruction's use of a pointer leads to loads alone, judging by the straight code after it. */
        private static boolean onlyReads(Routine routine, int position, int register) {
            Instruction use = routine.code[position];
            if (use.opcode != Opcode.ELEMENT || use.first != register) {
                return use.opcode == Opcode.LOAD || use.opcode == Opcode.USE || use.opcode.jumps();
            }
            for (int next = position + 1; routine.liveAt(next).get(use.target); next++) {
                Instruction later = routine.code[next];
                if (later.opcode.jumps()
                        || later.opcode.ends()
                        || (Arrays.stream(later.operands).anyMatch(operand -> operand == use.target)
                                && !onlyReads(routine, next, use.target))) {
                    return false;
                }
                if (later.target == use.target) {
                    break;
                }
            }
            return true;
        }
    }
}
