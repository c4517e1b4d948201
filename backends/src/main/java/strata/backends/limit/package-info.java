/** What ends work early: a deadline, and the end of the process. */
package strata.backends.limit;
