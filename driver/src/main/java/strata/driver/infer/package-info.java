/** The stage that guesses the clauses which open checks need, and has the ordinary pipeline prove them. It may use {@code prove}, {@code verdict} and the packages below it. */
package strata.driver.infer;
