/** The Java API: loads, transforms and verifies programs, and gives its results as values. */
package strata.driver.api;
