package strata.frontends.java.compiler;

import org.jspecify.annotations.Nullable;

/** What a name or a call refers to. A class goes by its qualified name. */
public sealed interface Symbol {
    /** A local variable or a parameter. */
    record Variable() implements Symbol {}

    record Type(String name) implements Symbol {}

    /** A field or a constant of an enum. */
    record Field(String owner, String name) implements Symbol {}

    /**
     * A method or a constructor.
     *
     * @param declaration absent if the sources do not spell it out
     */
    record Method(String owner, String name, @Nullable End declaration) implements Symbol {}
}
