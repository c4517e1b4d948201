/** The classes of a program with their types, inheritance, overriding and overloading resolved. It may use {@code tree} and {@code compiler}. */
package strata.frontends.java.model;
