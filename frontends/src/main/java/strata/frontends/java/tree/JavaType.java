package strata.frontends.java.tree;

/** A resolved type, with type arguments erased. */
public sealed interface JavaType permits Primitive, JavaType.Array, JavaType.Named, JavaType.Parameter, JavaType.Null {

    String spelling();

    default boolean isReference() {
        return !(this instanceof Primitive);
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

    /** A type variable. */
    record Parameter(String spelling) implements JavaType {}

    /** The type of {@code null}. */
    record Null() implements JavaType {
        @Override
        public String spelling() {
            return "null";
        }
    }
}
