package strata.frontends.c.lower;

import strata.dsl.source.Range;

/** What a name means. */
sealed interface Symbol {
    record Alias(CType type) implements Symbol {}

    record Constant(Meaning meaning) implements Symbol {}

    record Local(Meaning storage, Activation owner, Range place) implements Symbol {}

    record Static(CType type, Global global) implements Symbol {}
}
