/** Turns JML into terms: formulas, contracts, invariants and frames. It may use {@code intrinsic} and what that uses. */
package strata.frontends.java.spec;
