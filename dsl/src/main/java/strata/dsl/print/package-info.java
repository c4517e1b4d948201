/** Prints the IR as Core text that reads back to the same IR. */
package strata.dsl.print;
