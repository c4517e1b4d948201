/** Takes formulas apart and builds readable ones: polynomials, comparisons and quantifiers. It uses only {@code dsl}. */
package strata.driver.infer.formula;
