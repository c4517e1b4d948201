/**
 * Lowers methods and their contracts to procedures. A refusal with the code {@code unsupported} names a construct; it ends
 * the lowering of one method, which is then reported as not verified.
 */
package strata.frontends.java.lower;
