package strata.frontends.java.tree;

import java.util.List;

/** The modifiers of Java and JML that bear on verification. */
public enum Modifier {
    STATIC,
    FINAL,
    PUBLIC,
    PRIVATE,
    NATIVE,
    TRANSIENT,
    ABSTRACT,
    SPEC_PUBLIC,
    SPEC_PROTECTED,
    PURE,
    /** Pure, and its value depends on its arguments alone. */
    NO_STATE,
    HELPER,
    GHOST,
    MODEL,
    NULLABLE,
    NON_NULL,
    NULLABLE_BY_DEFAULT,
    NON_NULL_BY_DEFAULT,
    CODE_JAVA_MATH,
    CODE_SAFE_MATH,
    CODE_BIGINT_MATH,
    SPEC_JAVA_MATH,
    SPEC_SAFE_MATH,
    SPEC_BIGINT_MATH,
    /** The contract of a library's method allows only what the method can really do. */
    EXACT_CONTRACT,
    /** A parameter that takes any number of arguments. */
    VARARGS,
    /** A private array of which its file only reads the length and the elements. */
    ONLY_READ,
    /** A class that is declared inside code, or its copy of a variable of that code. */
    LOCAL,
    ANONYMOUS,
    /** The class of a compact source file, which no code can name. */
    COMPACT,
    /** A parameter that its method names at all. */
    MENTIONED,
    /** A parameter that its method compares with null. */
    NULL_TESTED,
    /** A parameter whose elements its method compares with null. */
    ELEMENTS_NULL_TESTED,
    /** A parameter of which its method uses a member or an element, or that it passes to {@code compareTo}. */
    DEREFERENCED;

    /** The groups of modifiers that exclude each other. */
    public static final List<List<Modifier>> RIVALS = List.of(
            List.of(NULLABLE, NON_NULL),
            List.of(NULLABLE_BY_DEFAULT, NON_NULL_BY_DEFAULT),
            List.of(CODE_JAVA_MATH, CODE_SAFE_MATH, CODE_BIGINT_MATH),
            List.of(SPEC_JAVA_MATH, SPEC_SAFE_MATH, SPEC_BIGINT_MATH));

    /** Whether it is a word of Java or JML, and not something that the reader has noticed. */
    public boolean isWritten() {
        return compareTo(VARARGS) < 0;
    }

    public boolean belongsToJava() {
        return this == STATIC
                || this == FINAL
                || this == PUBLIC
                || this == PRIVATE
                || this == NATIVE
                || this == TRANSIENT
                || this == ABSTRACT;
    }
}
