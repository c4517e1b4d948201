/** What running a method may read, write, call and throw, followed through the calls. It may use {@code model} and {@code encode}. */
package strata.frontends.java.effects;
