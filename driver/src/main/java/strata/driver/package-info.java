/** The released settings of a verification, and {@link strata.driver.Verifier}, which lists its stages. Each stage has a package below. */
package strata.driver;
