/** The command line, which is built on the Java API. */
package strata.driver.cli;
