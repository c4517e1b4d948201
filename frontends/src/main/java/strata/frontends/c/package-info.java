/** C and CIVL-C, which lower to Core's concurrent layer. */
package strata.frontends.c;
