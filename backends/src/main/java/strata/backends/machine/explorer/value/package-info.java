/** Values, pointers, and the layout of objects in cells. It may use {@code clock}, {@code code} and {@code symbolic}. */
package strata.backends.machine.explorer.value;
