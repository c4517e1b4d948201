/** The places where a clause may be inferred, and how clauses are put there. It may use {@code formula} and a front end's notation. */
package strata.driver.infer.site;
