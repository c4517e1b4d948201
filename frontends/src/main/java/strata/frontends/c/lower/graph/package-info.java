/** Builds a procedure's graph: blocks, scheduling points, jumps out of scopes, and captured variables. It may use {@code check}. */
package strata.frontends.c.lower.graph;
