/** Plans searches, visits states, and replays and explains what they find. It may use all of the explorer. */
package strata.backends.machine.explorer.search;
