/** Sets of times, and the records of accesses that each cell keeps. It uses nothing else. */
package strata.backends.machine.explorer.clock;
