package strata.frontends.c.lower;

import strata.dsl.source.Range;

/** What a name means. */
sealed interface Symbol {
    record Alias(QualifiedType declared) implements Symbol {}

    record Constant(Meaning meaning) implements Symbol {}

    record Local(Meaning storage, Activation owner, Range place) implements Symbol {}

    record Static(QualifiedType declared, Global global) implements Symbol {}
}
