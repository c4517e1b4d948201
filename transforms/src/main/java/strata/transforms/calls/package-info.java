/** Passes on procedures: calls, contracts, inlining and filtering. */
package strata.transforms.calls;
