/** Finds the proof rule of a probabilistic loop, or a refutation. It only proposes programs, which the verifier that it is given decides. */
package strata.driver.infer.expectation;
