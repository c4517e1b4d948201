/** Reads preprocessed C and CIVL-C by recursive descent, telling types from variables as it goes. It may use {@code tokens} and {@code tree}. */
package strata.frontends.c.read;
