/** Encodes passive procedures as SMT-LIB text, and reads solvers' answers back. */
package strata.backends.smt;
