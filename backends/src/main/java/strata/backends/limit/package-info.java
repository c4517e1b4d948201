/** What ends work early: a deadline, and the end of the process. It uses nothing else. */
package strata.backends.limit;
