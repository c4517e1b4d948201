package strata.driver.packaging;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** A class from before Java 6 has no stack maps, so neither it nor its subclasses are archived. Xtext's ANTLR and log4j are that old. */
final class OldClasses {
    private OldClasses() {}

    /** The class with stack maps. One that names a missing library stays as it is. */
    static byte[] renewed(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        if (reader.readUnsignedShort(6) >= Opcodes.V1_6) {
            return bytes;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        try {
            reader.accept(
                    new ClassVisitor(Opcodes.ASM9, writer) {
                        @Override
                        public void visit(
                                int version,
                                int access,
                                String name,
                                String signature,
                                String parent,
                                String[] interfaces) {
                            super.visit(Opcodes.V1_6, access, name, signature, parent, interfaces);
                        }
                    },
                    0);
            return writer.toByteArray();
        } catch (TypeNotPresentException | NoClassDefFoundError e) {
            return bytes;
        }
    }
}
