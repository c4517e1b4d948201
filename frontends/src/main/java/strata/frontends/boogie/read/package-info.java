/** Boogie's text to syntax trees, with their places, attributes and declarations by name. It uses only the generated parser and {@code dsl}. */
package strata.frontends.boogie.read;
