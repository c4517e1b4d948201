package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;

/** The JVM's locals that stand for a routine's registers. Each register has three: two for its bits, and one for its datum. */
final class Locals {
    static final String DATUM = Type.getDescriptor(Datum.class);
    static final int HOST_SLOT = 1;
    static final int SCRATCH_SLOT = 4;
    static final int FIRST_FREE = SCRATCH_SLOT + 2;
    private static final int BITS_SLOT = 2;
    private static final int DATA_SLOT = 3;

    private final Routine routine;
    private final MethodVisitor code;
    private final Map<Integer, Integer> slots = new TreeMap<>();
    private final int first;

    Locals(Routine routine, IntStream registers, int first, MethodVisitor code) {
        this.routine = routine;
        this.code = code;
        this.first = first;
        registers
                .filter(register ->
                        register >= 0 && routine.registers.get(register).constant() == null)
                .forEach(register -> slots.putIfAbsent(register, first + 3 * slots.size()));
    }

    Set<Integer> registers() {
        return slots.keySet();
    }

    int nextFree() {
        return first + 3 * slots.size();
    }

    /** Loads them from the frame, or jumps if one that matters is a number without a concrete value. */
    void load(int position, Set<Integer> written, Label refuse) {
        for (int register : registers()) {
            if (isPointer(register) || routine.liveAt(position).get(register)) {
                element(DATA_SLOT, register);
                code.visitInsn(Opcodes.AALOAD);
                if (isPointer(register)) {
                    setDatum(register);
                } else {
                    code.visitJumpInsn(Opcodes.IFNONNULL, refuse);
                }
            } else if (written.contains(register)) {
                element(DATA_SLOT, register);
                code.visitInsn(Opcodes.ACONST_NULL);
                code.visitInsn(Opcodes.AASTORE);
            }
            element(BITS_SLOT, register);
            code.visitInsn(Opcodes.LALOAD);
            setBits(register);
        }
    }

    /** The frame is kept up to date. Saving at the exits instead would join all locals there, which takes the JVM seconds to compile. */
    void save(int register) {
        element(BITS_SLOT, register);
        getBits(register);
        code.visitInsn(Opcodes.LASTORE);
        if (isPointer(register)) {
            Label same = new Label();
            element(DATA_SLOT, register);
            code.visitInsn(Opcodes.AALOAD);
            getDatum(register);
            code.visitJumpInsn(Opcodes.IF_ACMPEQ, same);
            element(DATA_SLOT, register);
            getDatum(register);
            code.visitInsn(Opcodes.AASTORE);
            code.visitLabel(same);
        }
    }

    /** Pushes the value, as a double if it is one. */
    void get(int register) {
        Term constant = routine.registers.get(register).constant();
        if (constant == null) {
            code.visitVarInsn(isFloat(register) ? Opcodes.DLOAD : Opcodes.LLOAD, slot(register));
        } else if (isFloat(register)) {
            code.visitLdcInsn(constant.floating());
        } else {
            code.visitLdcInsn(constant.integer().longValue());
        }
    }

    /** Takes the value as {@link #get} gives it. */
    void set(int register) {
        code.visitVarInsn(isFloat(register) ? Opcodes.DSTORE : Opcodes.LSTORE, slot(register));
    }

    void setDatum(int register) {
        code.visitVarInsn(Opcodes.ASTORE, slot(register) + 2);
    }

    void getBits(int register) {
        get(register);
        if (isFloat(register)) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
        }
    }

    void setBits(int register) {
        if (isFloat(register)) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
        }
        set(register);
    }

    void getDatum(int register) {
        if (isPointer(register)) {
            code.visitVarInsn(Opcodes.ALOAD, slot(register) + 2);
        } else {
            code.visitInsn(Opcodes.ACONST_NULL);
        }
    }

    private void element(int array, int register) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(register);
    }

    boolean isPointer(int register) {
        return routine.sort(register) == Sort.POINTER;
    }

    boolean isFloat(int register) {
        return routine.sort(register).isFloat();
    }

    private int slot(int register) {
        return requireNonNull(slots.get(register));
    }
}
