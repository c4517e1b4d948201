/** The states of a concurrent program, and the engine that takes one step from a state and watches it for races. */
package strata.backends.machine.concurrent;
