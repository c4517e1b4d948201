/** The stage that looks for a real run behind a check that did not pass. It may use the root's settings, {@code run} and {@code verdict}. */
package strata.driver.confirm;
