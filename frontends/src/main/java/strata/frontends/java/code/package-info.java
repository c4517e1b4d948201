/** Lowers statements, calls and the expressions that have effects. It may use {@code library} and what that uses. */
package strata.frontends.java.code;
