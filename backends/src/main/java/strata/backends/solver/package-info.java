/** Solvers, which are anything that takes SMT-LIB text, and the asking of a script's queries. */
package strata.backends.solver;
