/** Writes a body's statements, with the checks of frames, initialisation and termination. It may use {@code spec} and what that uses. */
package strata.frontends.java.emit;
