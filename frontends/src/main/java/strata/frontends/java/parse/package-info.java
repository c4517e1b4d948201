/** Reads source text into the tree: Java through JavaParser, whose types stay here, and JML by recursive descent. It may use {@code tree}. */
package strata.frontends.java.parse;
