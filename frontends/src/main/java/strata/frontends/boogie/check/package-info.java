/** Resolves Boogie's names and types, and gives each expression its typed Core term. It may use {@code read}. */
package strata.frontends.boogie.check;
