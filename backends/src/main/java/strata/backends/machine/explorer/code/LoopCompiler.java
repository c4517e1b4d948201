package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Op;

/** Writes a {@link HotLoop} for the instructions from a loop's head to its last back edge. */
final class LoopCompiler {
    /** The JVM takes longer to optimise a longer loop than the interpreter takes to run it. */
    private static final int LONGEST = 100;

    /** A loop is worth compiling if at most one instruction in so many leaves it. */
    private static final int SHARE_OF_EXITS = 8;

    private static final String LOOP = Type.getInternalName(HotLoop.class);
    private static final String HOST = Type.getInternalName(HotLoop.Host.class);
    private static final String DATUM = Type.getDescriptor(Datum.class);
    private static final int HOST_SLOT = 1;
    private static final int BITS_SLOT = 2;
    private static final int DATA_SLOT = 3;
    private static final int SCRATCH_SLOT = 4;

    private final Routine routine;
    private final int head;
    private final int end;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code;
    private final Map<Integer, Integer> slots = new TreeMap<>();
    private final Set<Integer> written = new TreeSet<>();
    private final Map<Integer, Label> positions = new HashMap<>();
    private final Map<Integer, Label> exits = new TreeMap<>();
    private int position;

    private LoopCompiler(Routine routine, int head, int end) {
        this.routine = routine;
        this.head = head;
        this.end = end;
        writer.visit(Opcodes.V21, Opcodes.ACC_FINAL, LOOP + "Code", null, "java/lang/Object", new String[] {LOOP});
        code = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + HOST + ";[J[" + DATUM + ")I", null, null);
    }

    static Optional<HotLoop> compile(Routine routine, int head) {
        int end = IntStream.range(head, routine.code.length)
                        .filter(at -> routine.successors(at).contains(head))
                        .max()
                        .orElse(head)
                + 1;
        LoopCompiler compiler = new LoopCompiler(routine, head, end);
        long leaving = IntStream.range(head, end)
                .filter(at -> !compiler.handles(at) && !routine.code[at].opcode.ends())
                .count();

        return end - head > LONGEST || leaving * SHARE_OF_EXITS > end - head
                ? Optional.empty()
                : Optional.of(compiler.define());
    }

    private boolean handles(int at) {
        Instruction in = routine.code[at];
        if ((in.target >= 0 && routine.sort(in.target) == Sort.REAL)
                || Arrays.stream(in.operands)
                        .anyMatch(operand -> routine.sort(operand) == Sort.REAL || isLarge(operand))) {
            return false;
        }
        return switch (in.opcode) {
            case FUNCTION, HAVOC, IF_CHOSEN, CALL, RETURN, VIOLATE, PRUNE, BLOCK, UNSUPPORTED -> false;
            case APPLY -> in.op == Op.FP_NEG;
            case INTRINSIC ->
                in.intrinsic == Intrinsic.UNDEFINED
                        ? !routine.liveAt(at + 1).get(in.target) && routine.sort(in.target) != Sort.POINTER
                        : EnumSet.range(Intrinsic.CONVERT, Intrinsic.SHIFT_RIGHT)
                                .contains(in.intrinsic);
            default -> true;
        };
    }

    private boolean isLarge(int register) {
        Term constant = routine.registers.get(register).constant();
        return constant != null && constant.integer().bitLength() >= Long.SIZE;
    }

    private HotLoop define() {
        enter();
        for (position = head; position < end; position++) {
            code.visitLabel(label(position));
            if (handles(position)) {
                Instruction in = routine.code[position];
                instruction(in);
                if (in.target >= 0 && !in.is(Intrinsic.UNDEFINED)) {
                    save(in.target);
                }
            } else {
                code.visitJumpInsn(Opcodes.GOTO, exit(position));
            }
        }
        code.visitJumpInsn(Opcodes.GOTO, exit(end));
        leave();
        code.visitMaxs(0, 0);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(HotLoop.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a compiled loop does not load", e);
        }
    }

    /** Loads the registers into locals, or gives up if one that matters is a number without a concrete value. */
    private void enter() {
        for (int at = head; at < end; at++) {
            Instruction in = routine.code[at];
            if (handles(at) && !in.is(Intrinsic.UNDEFINED)) {
                IntStream.concat(Arrays.stream(in.operands), IntStream.of(in.target))
                        .filter(register ->
                                register >= 0 && routine.registers.get(register).constant() == null)
                        .forEach(register -> slots.putIfAbsent(register, SCRATCH_SLOT + 2 + 3 * slots.size()));
                if (in.target >= 0) {
                    written.add(in.target);
                }
            }
        }
        Label refuse = new Label();
        Label start = new Label();
        slots.forEach((register, slot) -> {
            if (isPointer(register) || routine.liveAt(head).get(register)) {
                element(DATA_SLOT, register);
                code.visitInsn(Opcodes.AALOAD);
                if (isPointer(register)) {
                    code.visitVarInsn(Opcodes.ASTORE, slot + 2);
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
        });
        code.visitJumpInsn(Opcodes.GOTO, start);
        code.visitLabel(refuse);
        code.visitLdcInsn(head);
        code.visitInsn(Opcodes.IRETURN);
        code.visitLabel(start);
    }

    private void leave() {
        exits.forEach((result, label) -> {
            code.visitLabel(label);
            code.visitLdcInsn(result);
            code.visitInsn(Opcodes.IRETURN);
        });
    }

    /** The frame is kept up to date. Saving at the exits instead would join all locals there, which takes the JVM seconds to compile. */
    private void save(int register) {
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

    private void instruction(Instruction in) {
        switch (in.opcode) {
            case MOVE -> move(in);
            // A number in a local is defined.
            case USE -> {}
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NARROW -> {
                operands(in);
                if (in.opcode == Opcode.MULTIPLY && in.wraps()) {
                    code.visitInsn(Opcodes.LMUL);
                } else if (in.opcode != Opcode.NARROW) {
                    helper(in.opcode.name().toLowerCase(Locale.ROOT), "(JJ)J");
                }
                code.visitLdcInsn(in.least);
                code.visitLdcInsn(in.most);
                helper(in.wraps() ? "wrap" : "fit", "(JJJ)J");
                setUnlessMissed(in.target);
            }
            case FLOAT_ADD -> floating(in, Opcodes.DADD);
            case FLOAT_SUBTRACT -> floating(in, Opcodes.DSUB);
            case FLOAT_MULTIPLY -> floating(in, Opcodes.DMUL);
            case FLOAT_DIVIDE -> floating(in, Opcodes.DDIV);
            case APPLY -> floating(in, Opcodes.DNEG);
            case INT_TO_DOUBLE -> floating(in, Opcodes.L2D);
            case LOAD, STORE, ELEMENT -> access(in);
            case NEXT_PIECE -> {
                code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
                host("nextIndex", "()J");
                setBits(in.target);
            }
            case NEXT_LANE -> {
                code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
                host("nextLane", "()V");
            }
            case INTRINSIC -> intrinsic(in);
            default -> branch(in);
        }
    }

    private void move(Instruction in) {
        getDatum(in.first);
        if (isPointer(in.target)) {
            code.visitVarInsn(Opcodes.ASTORE, slot(in.target) + 2);
        } else {
            code.visitJumpInsn(Opcodes.IFNONNULL, exit(position));
        }
        getBits(in.first);
        setBits(in.target);
    }

    private void floating(Instruction in, int operation) {
        operands(in);
        code.visitInsn(operation);
        if (routine.sort(in.target) == Sort.SINGLE) {
            code.visitInsn(Opcodes.D2F);
            code.visitInsn(Opcodes.F2D);
        }
        code.visitVarInsn(Opcodes.DSTORE, slot(in.target));
    }

    private void intrinsic(Instruction in) {
        if (in.intrinsic == Intrinsic.UNDEFINED) {
            return;
        }
        if (in.intrinsic == Intrinsic.CONVERT && routine.sort(in.target) == Sort.SINGLE && !isFloat(in.first)) {
            operands(in);
            code.visitInsn(Opcodes.L2F);
            code.visitInsn(Opcodes.F2D);
            code.visitVarInsn(Opcodes.DSTORE, slot(in.target));
        } else if (isFloat(in.target)) {
            floating(in, Opcodes.NOP);
        } else {
            operands(in);
            switch (in.intrinsic) {
                case BIT_AND -> code.visitInsn(Opcodes.LAND);
                case BIT_OR -> code.visitInsn(Opcodes.LOR);
                case BIT_XOR -> code.visitInsn(Opcodes.LXOR);
                case SHIFT_LEFT -> helper("shiftLeft", "(JJ)J");
                case SHIFT_RIGHT -> helper("shiftRight", "(JJ)J");
                default -> {
                    if (isFloat(in.first)) {
                        helper("truncate", "(D)J");
                    }
                }
            }
            setUnlessMissed(in.target);
        }
    }

    private void access(Instruction in) {
        if (in.opcode == Opcode.ELEMENT && in.strict) {
            get(in.second);
            get(in.operands[3]);
            code.visitInsn(Opcodes.LCMP);
            code.visitJumpInsn(Opcodes.IFGE, exit(position));
            get(in.second);
            code.visitInsn(Opcodes.LCONST_0);
            code.visitInsn(Opcodes.LCMP);
            code.visitJumpInsn(Opcodes.IFLT, exit(position));
        }
        code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
        getDatum(in.first);
        get(in.first);
        if (in.opcode == Opcode.ELEMENT) {
            get(in.second);
            get(in.operands[2]);
            host("moved", "(" + DATUM + "JJJ)J");
            setUnlessMissed(in.target);
            getDatum(in.first);
            code.visitVarInsn(Opcodes.ASTORE, slot(in.target) + 2);
            return;
        }
        if (in.opcode == Opcode.STORE) {
            getBits(in.second);
            getDatum(in.second);
        }
        List.of(position, (int) in.tag, in.width).forEach(code::visitLdcInsn);
        if (in.opcode == Opcode.STORE) {
            host("store", "(" + DATUM + "JJ" + DATUM + "III)Z");
            code.visitJumpInsn(Opcodes.IFEQ, exit(position));
            return;
        }
        host("load", "(" + DATUM + "JIII)J");
        setUnlessMissed(in.target);
        if (isPointer(in.target)) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            host("loaded", "()" + DATUM);
            code.visitVarInsn(Opcodes.ASTORE, slot(in.target) + 2);
        }
    }

    private void branch(Instruction in) {
        Label otherwise = new Label();
        if (in.opcode == Opcode.IF_EQUAL && isPointer(in.first)) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            for (int operand : in.operands) {
                getDatum(operand);
                get(operand);
            }
            host("same", "(" + DATUM + "J" + DATUM + "J)I");
            Label equal = new Label();
            code.visitTableSwitchInsn(0, 1, exit(position), otherwise, equal);
            code.visitLabel(equal);
        } else if (in.opcode != Opcode.JUMP) {
            operands(in);
            if (in.opcode == Opcode.IF_TRUE) {
                code.visitInsn(Opcodes.LCONST_1);
            }
            // A NaN compares as greater, which fails all three tests.
            code.visitInsn(isFloat(in.first) ? Opcodes.DCMPG : Opcodes.LCMP);
            code.visitJumpInsn(
                    switch (in.opcode) {
                        case IF_LESS, IF_FLOAT_LESS -> Opcodes.IFGE;
                        case IF_AT_MOST, IF_FLOAT_AT_MOST -> Opcodes.IFGT;
                        default -> Opcodes.IFNE;
                    },
                    otherwise);
        }
        jump(in.whenTrue);
        if (in.opcode != Opcode.JUMP) {
            code.visitLabel(otherwise);
            jump(in.whenFalse);
        }
    }

    /** A jump back out of the loop is left to the interpreter, which counts it. */
    private void jump(int target) {
        if (target >= head && target <= position) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            host("lap", "()Z");
            code.visitJumpInsn(Opcodes.IFNE, exit(~target));
        }
        code.visitJumpInsn(Opcodes.GOTO, target < head ? exit(position) : target >= end ? exit(target) : label(target));
    }

    private void setUnlessMissed(int register) {
        code.visitVarInsn(Opcodes.LSTORE, SCRATCH_SLOT);
        code.visitVarInsn(Opcodes.LLOAD, SCRATCH_SLOT);
        code.visitLdcInsn(HotLoop.MISS);
        code.visitInsn(Opcodes.LCMP);
        code.visitJumpInsn(Opcodes.IFEQ, exit(position));
        code.visitVarInsn(Opcodes.LLOAD, SCRATCH_SLOT);
        setBits(register);
    }

    private void operands(Instruction in) {
        Arrays.stream(in.operands).forEach(this::get);
    }

    private void get(int register) {
        Term constant = routine.registers.get(register).constant();
        if (constant == null) {
            code.visitVarInsn(isFloat(register) ? Opcodes.DLOAD : Opcodes.LLOAD, slot(register));
        } else if (isFloat(register)) {
            code.visitLdcInsn(constant.floating());
        } else {
            code.visitLdcInsn(constant.integer().longValue());
        }
    }

    private void getBits(int register) {
        get(register);
        if (isFloat(register)) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
        }
    }

    private void setBits(int register) {
        if (isFloat(register)) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
        }
        code.visitVarInsn(isFloat(register) ? Opcodes.DSTORE : Opcodes.LSTORE, slot(register));
    }

    private void getDatum(int register) {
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

    private void helper(String name, String signature) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, LOOP, name, signature, true);
    }

    private void host(String name, String signature) {
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, HOST, name, signature, true);
    }

    private boolean isPointer(int register) {
        return routine.sort(register) == Sort.POINTER;
    }

    private boolean isFloat(int register) {
        return routine.sort(register).isFloat();
    }

    private int slot(int register) {
        return requireNonNull(slots.get(register));
    }

    private Label label(int at) {
        return positions.computeIfAbsent(at, unused -> new Label());
    }

    private Label exit(int result) {
        return exits.computeIfAbsent(result, unused -> new Label());
    }
}
