/** The syntax of C and CIVL-C after preprocessing, and its printer. */
package strata.frontends.c.tree;
