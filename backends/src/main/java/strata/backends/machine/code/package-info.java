/** Concurrent Core, compiled once to instructions over registers. */
package strata.backends.machine.code;
