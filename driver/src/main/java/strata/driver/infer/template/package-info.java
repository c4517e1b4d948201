/** Candidates that are read off a procedure's guards, goals and assignments. It may use {@code site}, {@code numeric} and {@code formula}. */
package strata.driver.infer.template;
