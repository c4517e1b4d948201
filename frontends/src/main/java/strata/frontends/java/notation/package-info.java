/** What inference needs to know of Java: how JML writes a clause, and which methods may be given one. It uses the model and the encoding. */
package strata.frontends.java.notation;
