/** What the explorer is told and what it tells, as plain data: setups, traces, violations and stories. It uses only {@code dsl}. */
package strata.backends.machine.search;
