/** The operations of the JVM and the JDK that are given directly as Core. It may use {@code expression} and what that uses. */
package strata.frontends.java.intrinsic;
