/** Turns the concrete failures of a Java program into tests. It may use {@code run} and {@code verdict}. */
package strata.driver.witness;
