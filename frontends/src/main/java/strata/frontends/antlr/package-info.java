/** What the front ends with small generated parsers share. */
package strata.frontends.antlr;
