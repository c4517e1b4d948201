/** Passes on functions and types: side conditions, lifting, monomorphisation and axioms. */
package strata.transforms.functions;
