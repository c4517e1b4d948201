/** Solvers, which are anything that takes SMT-LIB text, and the asking of a script's queries. It may use {@code smt}, {@code z3} and {@code limit}. */
package strata.backends.solver;
