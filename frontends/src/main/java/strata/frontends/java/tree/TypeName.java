package strata.frontends.java.tree;

import strata.dsl.source.Range;

/** A type as it is written, without its type arguments. */
public record TypeName(String name, int dimensions, Range place) {}
