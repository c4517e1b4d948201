/** The stage that gets a solver's answers for every check of a passive program. It may use the root's settings, {@code verdict} and {@code limit}. */
package strata.driver.prove;
