package strata.frontends.java.compiler;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.frontends.java.tree.JavaType;

/** What a name or a call refers to. A class goes by its qualified name. */
public sealed interface Symbol {
    /**
     * A local variable or a parameter.
     *
     * @param pattern where it is declared, if a pattern binds it
     */
    record Variable(@Nullable End pattern) implements Symbol {}

    record TypeVariable(JavaType.Parameter type) implements Symbol {}

    record Type(String name) implements Symbol {}

    /** A field or a constant of an enum. */
    record Field(String owner, String name) implements Symbol {}

    /** What is known of a field from outside the program. */
    record Shape(JavaType type, boolean isStatic, boolean isFinal) {}

    /**
     * A method or a constructor.
     *
     * @param declaration absent if the sources do not spell it out
     */
    record Method(String owner, String name, @Nullable End declaration, Signature signature) implements Symbol {
        public boolean isConstructor() {
            return name.equals("<init>");
        }
    }

    /** The declared types of a method, in which a class goes by its qualified name. */
    record Signature(
            List<JavaType> parameters, JavaType result, List<JavaType> thrown, boolean isStatic, boolean isVariadic) {}
}
