/** One syntax tree for Java code and for its JML annotations, so that a single resolver serves both. It uses no other package here. */
package strata.frontends.java.tree;
