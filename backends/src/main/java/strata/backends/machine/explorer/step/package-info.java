/** The step in progress: its choices, its branches on inputs, and how it ends. It may use {@code state} and what that may. */
package strata.backends.machine.explorer.step;
