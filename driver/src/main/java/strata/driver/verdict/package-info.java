/** From solvers' answers and approximation marks to verdicts, and what each is worth. */
package strata.driver.verdict;
