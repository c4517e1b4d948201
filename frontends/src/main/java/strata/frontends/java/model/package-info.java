/** The classes of a program with their members resolved: types, inheritance, overriding and overloading. */
package strata.frontends.java.model;
