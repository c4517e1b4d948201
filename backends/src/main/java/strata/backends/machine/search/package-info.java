/** Searches the states of a concurrent program, and replays and explains what it finds. */
package strata.backends.machine.search;
