/** Runs a procedure on the sequential machine, from inputs as a user writes them. It may use {@code verdict}. */
package strata.driver.run;
