/** C's types, their layout and rules, what names mean, and what a pass leaves to trust or to the order of evaluation. It may use {@code read}. */
package strata.frontends.c.check;
