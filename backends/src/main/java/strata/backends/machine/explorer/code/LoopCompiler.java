package strata.backends.machine.explorer.code;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.function.IntFunction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes the class of a {@link HotLoop}. */
final class LoopCompiler {
    /** The JVM never compiles a longer method, and its interpreter is slower than ours. */
    private static final int MOST_BYTES = 8000;

    private LoopCompiler() {}

    static Optional<HotLoop> compile(Routine routine, int head, IntFunction<Routine> routines) {
        return Stretch.loop(routine, head, routines)
                .flatMap(loop -> define(loop).or(() -> loop.withoutCallees().flatMap(LoopCompiler::define)));
    }

    private static Optional<HotLoop> define(Stretch loop) {
        String type = Type.getInternalName(HotLoop.class);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V21, Opcodes.ACC_FINAL, type + "Code", null, "java/lang/Object", new String[] {type});
        MethodVisitor code = writer.visitMethod(
                Opcodes.ACC_PUBLIC,
                "run",
                "(" + Type.getDescriptor(HotLoop.Host.class) + "[J[" + Locals.DATUM + ")I",
                null,
                null);
        StretchWriter.writeLoop(loop, code);
        Label end = new Label();
        code.visitLabel(end);
        if (end.getOffset() >= MOST_BYTES) {
            return Optional.empty();
        }
        code.visitMaxs(0, 0);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return Optional.of(MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(HotLoop.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a compiled loop does not load", e);
        }
    }
}
