/** C and CIVL-C, which lower to Core's concurrent layer. It runs {@code read}, {@code openmp} and {@code lower} in turn, and none of them uses it. */
package strata.frontends.c;
