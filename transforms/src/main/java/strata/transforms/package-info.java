/** The pass interface, the catalogue of passes, and the pipelines that run them. */
package strata.transforms;
