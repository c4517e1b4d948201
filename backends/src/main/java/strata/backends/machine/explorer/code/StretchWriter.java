package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;
import static strata.backends.machine.explorer.code.Locals.DATUM;
import static strata.backends.machine.explorer.code.Locals.HOST_SLOT;
import static strata.backends.machine.explorer.code.Locals.SCRATCH_SLOT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.dsl.ir.Intrinsic;

/**
 * Writes the JVM's code for a {@link Stretch}. A callee runs without a frame. It gets one only where it must go on in the
 * interpreter, so that everything else sees the call as if it had been made as usual.
 */
final class StretchWriter {
    private static final String LOOP = Type.getInternalName(HotLoop.class);
    private static final String HOST = Type.getInternalName(HotLoop.Host.class);

    private final Stretch stretch;
    private final Routine routine;
    private final int head;
    private final int end;
    private final MethodVisitor code;
    private final Locals locals;
    private final @Nullable StretchWriter caller;
    private final Map<Integer, Label> positions = new HashMap<>();
    private final Map<Integer, Label> exits = new TreeMap<>();
    private int position;

    private StretchWriter(Stretch stretch, @Nullable StretchWriter caller, MethodVisitor code) {
        this.stretch = stretch;
        this.caller = caller;
        this.code = code;
        routine = stretch.routine();
        head = stretch.head();
        end = stretch.end();
        locals = caller == null
                ? new Locals(
                        routine,
                        compiled().flatMapToInt(in -> IntStream.concat(Arrays.stream(in.operands), targets(in))),
                        Locals.FIRST_FREE,
                        code)
                : new Locals(routine, IntStream.range(0, routine.registers.size()), caller.locals.nextFree(), code);
    }

    static void writeLoop(Stretch loop, MethodVisitor code) {
        StretchWriter writer = new StretchWriter(loop, null, code);
        Label refuse = new Label();
        writer.locals.load(
                loop.head(),
                writer.compiled().flatMapToInt(StretchWriter::targets).boxed().collect(Collectors.toSet()),
                refuse);
        writer.instructions();
        code.visitJumpInsn(Opcodes.GOTO, writer.exit(loop.end()));
        writer.exits.forEach((result, label) -> writer.giveBack(label, result));
        writer.giveBack(refuse, loop.head());
    }

    private Stream<Instruction> compiled() {
        return IntStream.range(head, end)
                .filter(stretch::handles)
                .mapToObj(at -> routine.code[at])
                .filter(in -> !in.is(Intrinsic.UNDEFINED));
    }

    private static IntStream targets(Instruction in) {
        return IntStream.concat(Arrays.stream(in.results), IntStream.of(in.target))
                .filter(register -> register >= 0);
    }

    private void giveBack(Label label, int result) {
        code.visitLabel(label);
        code.visitLdcInsn(result);
        code.visitInsn(Opcodes.IRETURN);
    }

    private void instructions() {
        for (position = head; position < end; position++) {
            code.visitLabel(label(position));
            Instruction in = routine.code[position];
            if (caller != null && in.opcode == Opcode.RETURN) {
                returnTo(caller);
            } else if (stretch.handles(position)) {
                instruction(in);
                if (caller == null && in.target >= 0 && !in.is(Intrinsic.UNDEFINED)) {
                    locals.save(in.target);
                }
            } else {
                code.visitJumpInsn(Opcodes.GOTO, exit(position));
            }
        }
    }

    private void call(Instruction in) {
        StretchWriter callee =
                new StretchWriter(requireNonNull(stretch.callees().get(position)), this, code);
        lapUnlessPausing();
        for (int register : callee.locals.registers()) {
            if (register < in.operands.length) {
                copy(locals, in.operands[register], callee.locals, register);
            } else {
                callee.initialise(register);
            }
        }
        callee.instructions();
        callee.exits.forEach((at, label) -> callee.enterFrame(label, position, at));
    }

    /** As a new frame has it. A number is written before it is read. */
    private void initialise(int register) {
        code.visitInsn(Opcodes.LCONST_0);
        locals.setBits(register);
        int global = routine.registers.get(register).global();
        if (global >= 0) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            code.visitLdcInsn(global);
            host("global", "(I)" + DATUM);
            locals.setDatum(register);
        } else if (locals.isPointer(register)) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            host("undefined", "()" + DATUM);
            locals.setDatum(register);
        }
    }

    private void returnTo(StretchWriter outer) {
        int[] results = outer.routine.code[outer.position].results;
        for (int i = 0; i < results.length; i++) {
            copy(locals, routine.outputs[i], outer.locals, results[i]);
            outer.locals.save(results[i]);
        }
        code.visitJumpInsn(
                Opcodes.GOTO, outer.position + 1 < outer.end ? outer.label(outer.position + 1) : outer.exit(outer.end));
    }

    private static void copy(Locals from, int source, Locals to, int target) {
        from.getBits(source);
        to.setBits(target);
        if (to.isPointer(target)) {
            from.getDatum(source);
            to.setDatum(target);
        }
    }

    /** Makes the call after all, and gives its frame the registers that a state holds there. */
    private void enterFrame(Label label, int call, int at) {
        code.visitLabel(label);
        code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
        code.visitLdcInsn(call);
        code.visitLdcInsn(at);
        host("enterCallee", "(II)V");
        for (int register : routine.keptAt(at, false)) {
            if (!routine.registers.get(register).isFixed()) {
                code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
                code.visitLdcInsn(register);
                locals.getBits(register);
                locals.getDatum(register);
                host("setInCallee", "(IJ" + DATUM + ")V");
            }
        }
        giveBack(new Label(), HotLoop.IN_CALLEE);
    }

    /** The interpreter does the instruction at which the step pauses. */
    private void lapUnlessPausing() {
        code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
        host("lapUnlessPausing", "()Z");
        code.visitJumpInsn(Opcodes.IFEQ, exit(position));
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
                locals.setBits(in.target);
            }
            case NEXT_LANE -> {
                code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
                host("nextLane", "()V");
            }
            case INTRINSIC -> intrinsic(in);
            case CALL -> call(in);
            default -> branch(in);
        }
    }

    private void move(Instruction in) {
        locals.getDatum(in.first);
        if (locals.isPointer(in.target)) {
            locals.setDatum(in.target);
        } else {
            code.visitJumpInsn(Opcodes.IFNONNULL, exit(position));
        }
        locals.getBits(in.first);
        locals.setBits(in.target);
    }

    private void floating(Instruction in, int operation) {
        operands(in);
        code.visitInsn(operation);
        if (routine.sort(in.target) == Sort.SINGLE) {
            code.visitInsn(Opcodes.D2F);
            code.visitInsn(Opcodes.F2D);
        }
        locals.set(in.target);
    }

    private void intrinsic(Instruction in) {
        if (in.intrinsic == Intrinsic.UNDEFINED) {
            return;
        }
        if (in.intrinsic == Intrinsic.CONVERT && routine.sort(in.target) == Sort.SINGLE && !locals.isFloat(in.first)) {
            operands(in);
            code.visitInsn(Opcodes.L2F);
            code.visitInsn(Opcodes.F2D);
            locals.set(in.target);
        } else if (locals.isFloat(in.target)) {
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
                    if (locals.isFloat(in.first)) {
                        helper("truncate", "(D)J");
                    }
                }
            }
            setUnlessMissed(in.target);
        }
    }

    private void access(Instruction in) {
        if (in.opcode == Opcode.ELEMENT && in.strict) {
            locals.get(in.second);
            locals.get(in.operands[3]);
            code.visitInsn(Opcodes.LCMP);
            code.visitJumpInsn(Opcodes.IFGE, exit(position));
            locals.get(in.second);
            code.visitInsn(Opcodes.LCONST_0);
            code.visitInsn(Opcodes.LCMP);
            code.visitJumpInsn(Opcodes.IFLT, exit(position));
        }
        code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
        locals.getDatum(in.first);
        locals.get(in.first);
        if (in.opcode == Opcode.ELEMENT) {
            locals.get(in.second);
            locals.get(in.operands[2]);
            host("moved", "(" + DATUM + "JJJ)J");
            setUnlessMissed(in.target);
            locals.getDatum(in.first);
            locals.setDatum(in.target);
            return;
        }
        if (in.opcode == Opcode.STORE) {
            locals.getBits(in.second);
            locals.getDatum(in.second);
        }
        List.of(caller == null ? position : HotLoop.inCallee(caller.position, position), (int) in.tag, in.width)
                .forEach(code::visitLdcInsn);
        if (in.opcode == Opcode.STORE) {
            host("store", "(" + DATUM + "JJ" + DATUM + "III)Z");
            code.visitJumpInsn(Opcodes.IFEQ, exit(position));
            return;
        }
        host("load", "(" + DATUM + "JIII)J");
        setUnlessMissed(in.target);
        if (locals.isPointer(in.target)) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            host("loaded", "()" + DATUM);
            locals.setDatum(in.target);
        }
    }

    private void branch(Instruction in) {
        Label otherwise = new Label();
        if (in.opcode == Opcode.IF_EQUAL && locals.isPointer(in.first)) {
            code.visitVarInsn(Opcodes.ALOAD, HOST_SLOT);
            for (int operand : in.operands) {
                locals.getDatum(operand);
                locals.get(operand);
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
            code.visitInsn(locals.isFloat(in.first) ? Opcodes.DCMPG : Opcodes.LCMP);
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
        if (caller != null && target <= position) {
            lapUnlessPausing();
        } else if (target >= head && target <= position) {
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
        locals.setBits(register);
    }

    private void operands(Instruction in) {
        Arrays.stream(in.operands).forEach(locals::get);
    }

    private void helper(String name, String signature) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, LOOP, name, signature, true);
    }

    private void host(String name, String signature) {
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, HOST, name, signature, true);
    }

    private Label label(int at) {
        return positions.computeIfAbsent(at, unused -> new Label());
    }

    private Label exit(int result) {
        return exits.computeIfAbsent(result, unused -> new Label());
    }
}
