/** Passes on control flow: finding loops in graphs, and cutting, unrolling or proving them by induction. */
package strata.transforms.loops;
