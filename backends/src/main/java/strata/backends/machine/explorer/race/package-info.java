/** Finds accesses that happens-before does not order. It may use {@code step} and what that may. */
package strata.backends.machine.explorer.race;
