/** The report as one web page, which needs no network and reads without scripts. */
package strata.driver.report.html;
