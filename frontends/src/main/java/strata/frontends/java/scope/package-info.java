/** What the lowering knows of the program, of one procedure and of one point in it. It may use {@code effects} and what that uses. */
package strata.frontends.java.scope;
