/** The values that inputs make symbolic, in a normal form, and the path conditions over them. It may use {@code smt} and {@code solver}. */
package strata.backends.machine.explorer.symbolic;
