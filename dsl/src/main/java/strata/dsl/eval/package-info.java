/** The values of built-in operators on literals, shared by the symbolic evaluator and the machine. */
package strata.dsl.eval;
