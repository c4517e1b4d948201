/** Calls and processes: which can run, how they start, wait and end, and which steps commute. It may use {@code memory} and what that may. */
package strata.backends.machine.explorer.schedule;
