/** One syntax tree for Java code and for its JML annotations, so that a single resolver serves both. */
package strata.frontends.java.tree;
