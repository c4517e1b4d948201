/** The symbolic evaluator, which brings loop-free, call-free procedures into passive form. */
package strata.transforms.symbolic;
