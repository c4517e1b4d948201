/** Reads preprocessed C and CIVL-C by recursive descent, which can tell a type's name from a variable's as it goes. */
package strata.frontends.c.parse;
