/** A program seen as arithmetic alone, with its abstract interpretation and its runs. It may use {@code site} and {@code formula}. */
package strata.driver.infer.numeric;
