/** Walks CIVL-C once, applying the rules of {@code check} and emitting concurrent Core. It may use {@code read}, {@code check} and {@code graph}. */
package strata.frontends.c.lower;
