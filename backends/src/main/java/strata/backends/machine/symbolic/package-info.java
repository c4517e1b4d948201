/** The values that inputs make symbolic, in a normal form, and the path conditions over them. */
package strata.backends.machine.symbolic;
