/** The two engines that execute Core, {@code sequential} and {@code explorer}. Here is only what a report shows of a sequential run. */
package strata.backends.machine;
