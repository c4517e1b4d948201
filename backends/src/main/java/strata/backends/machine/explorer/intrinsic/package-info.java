/** The operators and statements that the inner loop hands on. It may use {@code schedule} and what that may. */
package strata.backends.machine.explorer.intrinsic;
