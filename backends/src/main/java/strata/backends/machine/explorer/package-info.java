/** The engine that visits the states of a concurrent program. Each package may use those before it: {@code symbolic}, {@code code},
 * {@code clock}, {@code value}, {@code state}, {@code step}, {@code race}, {@code memory}, {@code schedule}, {@code intrinsic},
 * {@code engine}, {@code search}. */
package strata.backends.machine.explorer;
