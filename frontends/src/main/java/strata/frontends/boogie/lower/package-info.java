/** Builds Core's functions, axioms, procedures and statements from checked Boogie. It may use {@code read} and {@code check}. */
package strata.frontends.boogie.lower;
