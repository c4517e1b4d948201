/** What code outside the program can do to call a method, and the Java source of a test that does it. It may use {@code model}. */
package strata.frontends.java.caller;
