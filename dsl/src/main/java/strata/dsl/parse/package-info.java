/** Reads Core text: Xtext's tree is resolved, type-checked and turned into the IR at once. */
package strata.dsl.parse;
