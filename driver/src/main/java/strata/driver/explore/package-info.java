/** Verifies, runs and replays concurrent programs with the explorer, and turns what it finds into reports and trace files. */
package strata.driver.explore;
