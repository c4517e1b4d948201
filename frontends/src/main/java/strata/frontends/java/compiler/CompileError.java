package strata.frontends.java.compiler;

import strata.dsl.source.Range;

/** Something for which the compiler would reject the program, such as a missing import. */
public record CompileError(Range place, String message) {}
