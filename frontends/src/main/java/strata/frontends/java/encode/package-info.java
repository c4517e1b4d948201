/** Java's values and heap as Core terms. It may use {@code tree} and {@code model}. */
package strata.frontends.java.encode;
