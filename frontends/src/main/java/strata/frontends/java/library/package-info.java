/** What a call of a method outside the program does. It may use {@code emit} and what that uses. */
package strata.frontends.java.library;
