package strata.backends.machine.explorer.symbolic;

/** The part of a value that does not fit in 64 bits: a term, or what a pointer points to. */
public interface Datum {}
