/** Checks the types of CIVL-C and lowers it to Core's concurrent layer, with a scheduling point before each visible statement. */
package strata.frontends.c.lower;
