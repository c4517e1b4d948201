/** Golden-file tests: source files whose comments give a command and its verdicts, with snapshots of its output beside them. */
package strata.driver.golden;
