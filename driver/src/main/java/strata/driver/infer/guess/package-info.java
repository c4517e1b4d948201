/** The guessers. None is trusted: each proposes clauses, which others prove. It may use {@code site}, {@code numeric}, {@code template} and {@code formula}. */
package strata.driver.infer.guess;
