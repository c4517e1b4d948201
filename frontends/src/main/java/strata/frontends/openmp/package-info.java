/** Rewrites OpenMP's directives into CIVL-C that calls a support library. */
package strata.frontends.openmp;
