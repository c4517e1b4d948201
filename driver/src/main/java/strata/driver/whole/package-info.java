/** Checks the runs from one entry, through the callees' bodies. It prepares programs for the verifier, which proves them. */
package strata.driver.whole;
