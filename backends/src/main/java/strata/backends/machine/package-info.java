/** The machine that executes Core: procedures compiled once to slots and instructions. */
package strata.backends.machine;
