package strata.driver.packaging;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;

/**
 * Gives pattern switches and the {@code equals} and {@code hashCode} of records plain methods. Otherwise the JVM generates a class
 * for each when it is first reached, and its quick compiler does not see through them.
 */
final class Prelinker extends ClassVisitor {
    private record Site(String descriptor, PlainCode code) {}

    private final List<Site> sites = new ArrayList<>();
    private String owner = "";
    private boolean isInterface;

    Prelinker(ClassVisitor next) {
        super(ASM9, next);
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        owner = name;
        isInterface = (access & ACC_INTERFACE) != 0;
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(int access, String method, String type, String signature, String[] exceptions) {
        return new MethodVisitor(ASM9, super.visitMethod(access, method, type, signature, exceptions)) {
            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
                Optional<PlainCode> code = PlainCode.of(bootstrap, name, List.of(constants));
                if (code.isPresent()) {
                    super.visitMethodInsn(INVOKESTATIC, owner, nameOf(sites.size()), descriptor, isInterface);
                    sites.add(new Site(descriptor, code.get()));
                } else {
                    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, constants);
                }
            }
        };
    }

    @Override
    public void visitEnd() {
        for (int i = 0; i < sites.size(); i++) {
            MethodVisitor method = super.visitMethod(
                    ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
                    nameOf(i),
                    sites.get(i).descriptor(),
                    null,
                    null);
            method.visitCode();
            sites.get(i).code().write(method);
            method.visitMaxs(0, 0);
            method.visitEnd();
        }
        super.visitEnd();
    }

    private static String nameOf(int site) {
        return "prelinked$" + site;
    }
}
