package strata.frontends.java.tree;

/** A resolved type, with type arguments erased. */
public sealed interface JavaType permits Primitive, JavaType.Array, JavaType.Named, JavaType.Parameter, JavaType.Null {

    String spelling();

    default boolean isReference() {
        return !(this instanceof Primitive);
    }

    /** The type that the JVM sees. */
    default JavaType erasure() {
        return switch (this) {
            case Parameter variable -> variable.bound();
            case Array array -> new Array(array.element().erasure());
            default -> this;
        };
    }

    record Array(JavaType element) implements JavaType {
        @Override
        public String spelling() {
            return element.spelling() + "[]";
        }
    }

    /** A class or interface, of the program or from outside it. */
    record Named(String spelling) implements JavaType {
        public static final Named OBJECT = new Named("Object");
        public static final Named STRING = new Named("String");
    }

    /** A type variable, with the class that it is erased to. */
    record Parameter(String spelling, JavaType bound) implements JavaType {}

    /** The type of {@code null}. */
    record Null() implements JavaType {
        @Override
        public String spelling() {
            return "null";
        }
    }
}
