/** HeyVL: its syntax tree, reader, printer and lowering. */
package strata.frontends.heyvl;
