/** The front end for Java with JML contracts. */
package strata.frontends.java;
