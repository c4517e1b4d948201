/** The front end for Java with JML contracts. It may use all its sub-packages, and none of them uses it. */
package strata.frontends.java;
