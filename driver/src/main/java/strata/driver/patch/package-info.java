/** Writes inferred clauses into their sources. It uses the API and the front ends' notations. */
package strata.driver.patch;
