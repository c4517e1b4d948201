/** The interpreter, which puts the packages below it together to take one step. It may use all but {@code search}. */
package strata.backends.machine.explorer.engine;
