/** The Boogie front end: names are resolved, types checked and Core built in one walk of the syntax tree. */
package strata.frontends.boogie;
