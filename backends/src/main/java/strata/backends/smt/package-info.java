/** Encodes passive procedures as SMT-LIB text, and reads solvers' answers back. It uses only {@code dsl}. */
package strata.backends.smt;
