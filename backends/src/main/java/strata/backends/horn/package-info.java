/** Solves Horn clauses over linear integer arithmetic, with Z3's Spacer or by interpolation. It may use {@code smt} and {@code solver}. */
package strata.backends.horn;
