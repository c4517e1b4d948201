/** Runs one procedure on concrete values, compiled once to slots and commands. It may use {@code limit} and {@code machine}. */
package strata.backends.machine.sequential;
