/** The last step of the build, which rewrites the classes in the jar so that they start sooner. It uses ASM alone. */
package strata.driver.packaging;
