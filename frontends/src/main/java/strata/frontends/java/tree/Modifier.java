package strata.frontends.java.tree;

import java.util.List;

/** The modifiers of Java and JML that bear on verification. */
public enum Modifier {
    STATIC,
    FINAL,
    PUBLIC,
    PRIVATE,
    NATIVE,
    ABSTRACT,
    SPEC_PUBLIC,
    SPEC_PROTECTED,
    PURE,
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
    /** A parameter that takes any number of arguments. */
    VARARGS;

    /** The groups of modifiers that exclude each other. */
    public static final List<List<Modifier>> RIVALS = List.of(
            List.of(NULLABLE, NON_NULL),
            List.of(NULLABLE_BY_DEFAULT, NON_NULL_BY_DEFAULT),
            List.of(CODE_JAVA_MATH, CODE_SAFE_MATH, CODE_BIGINT_MATH),
            List.of(SPEC_JAVA_MATH, SPEC_SAFE_MATH, SPEC_BIGINT_MATH));

    public boolean belongsToJava() {
        return this == STATIC
                || this == FINAL
                || this == PUBLIC
                || this == PRIVATE
                || this == NATIVE
                || this == ABSTRACT;
    }
}
