/** States with their processes and frames, their cheap copies, and their canonical hash. It may use {@code value} and what that may. */
package strata.backends.machine.explorer.state;
