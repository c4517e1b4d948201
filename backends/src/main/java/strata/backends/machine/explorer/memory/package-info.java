/** Makes, reads, writes and ends objects, with the checks that each owes. It may use {@code race} and what that may. */
package strata.backends.machine.explorer.memory;
