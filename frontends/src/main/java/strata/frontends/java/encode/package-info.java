/** Java's values and heap as Core terms. */
package strata.frontends.java.encode;
