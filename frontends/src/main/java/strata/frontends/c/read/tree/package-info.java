/** The syntax of C and CIVL-C after preprocessing, and its printer. It may use {@code tokens}. */
package strata.frontends.c.read.tree;
