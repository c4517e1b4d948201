package strata.frontends.c.check;

import strata.dsl.source.Range;

/** What a name means. */
public sealed interface Symbol {
    record Alias(QualifiedType declared) implements Symbol {}

    record Constant(Meaning meaning) implements Symbol {}

    record Local(Meaning storage, Owner owner, Range place) implements Symbol {}

    record Static(QualifiedType declared, Global global) implements Symbol {}

    /** The function that a local variable belongs to, which is only ever compared. */
    interface Owner {}
}
