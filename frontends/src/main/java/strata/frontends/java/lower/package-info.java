/**
 * Lowers a whole program, and reports as not verified each method that meets something unsupported. It may use {@code code} and
 * what that uses.
 */
package strata.frontends.java.lower;
