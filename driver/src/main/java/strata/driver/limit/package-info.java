/** The limits on a program, and the threads that let work nest deeply and be cut off. It uses no other part of the driver. */
package strata.driver.limit;
