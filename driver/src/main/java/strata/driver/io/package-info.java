/** Reads source files, folders and strata's own version. It may use {@code limit}. */
package strata.driver.io;
