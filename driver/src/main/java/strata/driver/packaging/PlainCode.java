package strata.driver.packaging;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The body of a static method that does what a dynamically linked call would. */
sealed interface PlainCode {
    void write(MethodVisitor code);

    /** Empty for a call that is left to the JVM. */
    static Optional<PlainCode> of(Handle bootstrap, String name, List<?> constants) {
        return switch (bootstrap.getOwner() + "." + name) {
            case "java/lang/runtime/SwitchBootstraps.typeSwitch" -> TypeSwitch.of(constants);
            case "java/lang/runtime/ObjectMethods.equals" ->
                Optional.of(new Equals((Type) constants.getFirst(), components(constants)));
            case "java/lang/runtime/ObjectMethods.hashCode" -> Optional.of(new HashCode(components(constants)));
            default -> Optional.empty();
        };
    }

    /** They follow the record's class and the names. */
    private static List<Handle> components(List<?> constants) {
        return constants.stream().skip(2).map(Handle.class::cast).toList();
    }

    /** From a value and the first case to try, to the case that matches: -1 for null, and one past the last for none. */
    record TypeSwitch(List<Case> cases) implements PlainCode {
        /** @param constant that of an enum, if the case is not for the whole type */
        record Case(Type type, Optional<String> constant) {}

        static Optional<PlainCode> of(List<?> labels) {
            List<Case> cases = new ArrayList<>();
            for (var label : labels) {
                if (label instanceof Type type && isReference(type)) {
                    cases.add(new Case(type, Optional.empty()));
                } else if (label instanceof ConstantDynamic member
                        && member.getDescriptor().equals("Ljava/lang/Enum$EnumDesc;")
                        && member.getBootstrapMethodArgument(1) instanceof ConstantDynamic owner
                        && owner.getBootstrapMethodArgument(1) instanceof String type
                        && member.getBootstrapMethodArgument(2) instanceof String name) {
                    cases.add(new Case(Type.getObjectType(type.replace('.', '/')), Optional.of(name)));
                } else {
                    return Optional.empty();
                }
            }
            return Optional.of(new TypeSwitch(cases));
        }

        @Override
        public void write(MethodVisitor code) {
            Label present = new Label();
            code.visitVarInsn(ALOAD, 0);
            code.visitJumpInsn(IFNONNULL, present);
            code.visitInsn(ICONST_M1);
            code.visitInsn(IRETURN);
            place(code, present);
            for (int i = 0; i < cases.size(); i++) {
                Label next = new Label();
                code.visitVarInsn(ALOAD, 0);
                Type type = cases.get(i).type();
                code.visitTypeInsn(INSTANCEOF, type.getInternalName());
                code.visitJumpInsn(IFEQ, next);
                cases.get(i).constant().ifPresent(name -> {
                    code.visitVarInsn(ALOAD, 0);
                    code.visitFieldInsn(GETSTATIC, type.getInternalName(), name, type.getDescriptor());
                    code.visitJumpInsn(IF_ACMPNE, next);
                });
                code.visitVarInsn(ILOAD, 1);
                code.visitLdcInsn(i);
                code.visitJumpInsn(IF_ICMPGT, next);
                code.visitLdcInsn(i);
                code.visitInsn(IRETURN);
                place(code, next);
            }
            code.visitLdcInsn(cases.size());
            code.visitInsn(IRETURN);
        }
    }

    /** Primitive components go first, as they are the cheapest to tell apart. */
    record Equals(Type type, List<Handle> components) implements PlainCode {
        @Override
        public void write(MethodVisitor code) {
            Label same = new Label();
            Label different = new Label();
            code.visitVarInsn(ALOAD, 0);
            code.visitVarInsn(ALOAD, 1);
            code.visitJumpInsn(IF_ACMPEQ, same);
            code.visitVarInsn(ALOAD, 1);
            code.visitTypeInsn(INSTANCEOF, type.getInternalName());
            code.visitJumpInsn(IFEQ, different);
            components.stream()
                    .sorted(Comparator.comparing(component -> isReference(Type.getType(component.getDesc()))))
                    .forEach(component -> compare(code, component, different));
            place(code, same);
            code.visitInsn(ICONST_1);
            code.visitInsn(IRETURN);
            place(code, different);
            code.visitInsn(ICONST_0);
            code.visitInsn(IRETURN);
        }

        private static void compare(MethodVisitor code, Handle component, Label different) {
            read(code, 0, component);
            read(code, 1, component);
            Type type = Type.getType(component.getDesc());
            switch (type.getSort()) {
                case Type.OBJECT, Type.ARRAY -> {
                    call(code, helper(type), "equals", "(Ljava/lang/Object;Ljava/lang/Object;)Z");
                    code.visitJumpInsn(IFEQ, different);
                }
                case Type.LONG, Type.FLOAT, Type.DOUBLE -> {
                    call(code, helper(type), "compare", Type.getMethodDescriptor(Type.INT_TYPE, type, type));
                    code.visitJumpInsn(IFNE, different);
                }
                default -> code.visitJumpInsn(IF_ICMPNE, different);
            }
        }
    }

    /** The JDK's formula, so that the jar and the classes order their hash tables alike. */
    record HashCode(List<Handle> components) implements PlainCode {
        @Override
        public void write(MethodVisitor code) {
            code.visitInsn(ICONST_0);
            for (Handle component : components) {
                Type type = Type.getType(component.getDesc());
                code.visitLdcInsn(31);
                code.visitInsn(IMUL);
                read(code, 0, component);
                call(code, helper(type), "hashCode", isReference(type) ? "(Ljava/lang/Object;)I" : "(" + type + ")I");
                code.visitInsn(IADD);
            }
            code.visitInsn(IRETURN);
        }
    }

    /** Every jump has just the method's arguments and an empty stack. */
    private static void place(MethodVisitor code, Label label) {
        code.visitLabel(label);
        code.visitFrame(F_SAME, 0, null, 0, null);
    }

    private static void read(MethodVisitor code, int argument, Handle component) {
        code.visitVarInsn(ALOAD, argument);
        if (argument > 0) {
            code.visitTypeInsn(CHECKCAST, component.getOwner());
        }
        code.visitFieldInsn(GETFIELD, component.getOwner(), component.getName(), component.getDesc());
    }

    private static void call(MethodVisitor code, String owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
    }

    private static boolean isReference(Type type) {
        return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
    }

    /** The class with the static methods that compare and hash values of the type. */
    private static String helper(Type type) {
        return switch (type.getSort()) {
            case Type.BOOLEAN -> "java/lang/Boolean";
            case Type.CHAR -> "java/lang/Character";
            case Type.BYTE -> "java/lang/Byte";
            case Type.SHORT -> "java/lang/Short";
            case Type.INT -> "java/lang/Integer";
            case Type.LONG -> "java/lang/Long";
            case Type.FLOAT -> "java/lang/Float";
            case Type.DOUBLE -> "java/lang/Double";
            default -> "java/util/Objects";
        };
    }
}
