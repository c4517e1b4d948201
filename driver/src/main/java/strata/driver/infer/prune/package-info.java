/** Sorts candidates into those that hold and those that a proof needs. It may use {@code site}, the passes and the solver. */
package strata.driver.infer.prune;
