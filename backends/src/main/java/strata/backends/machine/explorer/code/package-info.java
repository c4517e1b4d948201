/** Concurrent Core, compiled once to instructions over registers, and hot loops to JVM code. It may use {@code symbolic}. */
package strata.backends.machine.explorer.code;
