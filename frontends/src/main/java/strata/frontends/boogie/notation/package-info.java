/** Writes inferred clauses as Boogie. It uses only Core and the shared notation. */
package strata.frontends.boogie.notation;
