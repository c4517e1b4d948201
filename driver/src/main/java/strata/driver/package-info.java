/** The Java API: default pipelines, verification and running, with results as values. It prints nothing. */
package strata.driver;
