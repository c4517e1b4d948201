/** Metadata on statements and declarations: places, kinds of checks, and approximation marks. */
package strata.dsl.meta;
