/** Reports as text, JSON and SARIF. */
package strata.driver.report;
