/** Asks the JDK's compiler what Java code means, and keeps that compiler's types to itself. It may use {@code tree}. */
package strata.frontends.java.compiler;
