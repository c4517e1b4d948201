package strata.frontends.java.tree;

import org.jspecify.annotations.Nullable;

/** A type parameter of a class or a method, with its first bound. */
public record TypeVariable(String name, @Nullable TypeName bound) {}
