/** The rules for expressions that code and specifications share. It may use {@code scope} and what that uses. */
package strata.frontends.java.expression;
