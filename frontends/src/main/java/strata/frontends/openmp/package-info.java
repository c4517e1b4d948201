/** Rewrites OpenMP's directives into CIVL-C that calls a support library. It may use {@code c.read}. */
package strata.frontends.openmp;
