package strata.frontends.java.tree;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A resolved type. */
public sealed interface JavaType
        permits Primitive, JavaType.Array, JavaType.Named, JavaType.Parameter, JavaType.Table, JavaType.Null {

    String spelling();

    default boolean isReference() {
        return !(this instanceof Primitive || this instanceof Table);
    }

    /** The type that the JVM sees. */
    default JavaType erasure() {
        return switch (this) {
            case Parameter variable -> variable.bound();
            case Array array -> new Array(array.element().erasure());
            default -> this;
        };
    }

    /** The same with another type for each class and type variable in it. */
    default JavaType mapLeaves(UnaryOperator<JavaType> change) {
        return this instanceof Array(JavaType element) ? new Array(element.mapLeaves(change)) : change.apply(this);
    }

    record Array(JavaType element) implements JavaType {
        @Override
        public String spelling() {
            return element.spelling() + "[]";
        }
    }

    /**
     * A class or interface, of the program or from outside it.
     *
     * @param arguments its type arguments as far as they are written; they do not tell two types apart
     */
    record Named(String spelling, List<JavaType> arguments) implements JavaType {
        public static final Named OBJECT = new Named("Object");
        public static final Named STRING = new Named("String");
        /** The type of what a missing class gives, which may even be a primitive one. */
        public static final Named UNKNOWN = new Named("?");

        public Named(String spelling) {
            this(spelling, List.of());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Named named && named.spelling.equals(spelling);
        }

        @Override
        public int hashCode() {
            return spelling.hashCode();
        }
    }

    /** JML's {@code \map}: a value for each key. */
    record Table(JavaType key, JavaType value) implements JavaType {
        @Override
        public String spelling() {
            return "\\map<" + key.spelling() + "," + value.spelling() + ">";
        }
    }

    /**
     * A type variable, with the class that it is erased to.
     *
     * @param argument what it stands for at one place, if that is known
     */
    record Parameter(
            String spelling, JavaType bound, @Nullable JavaType argument) implements JavaType {
        public Parameter(String spelling, JavaType bound) {
            this(spelling, bound, null);
        }
    }

    /** The type of {@code null}. */
    record Null() implements JavaType {
        @Override
        public String spelling() {
            return "null";
        }
    }
}
