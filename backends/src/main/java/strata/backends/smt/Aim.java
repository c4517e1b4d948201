package strata.backends.smt;

/** Two encodings with one meaning, which suit different answers. */
public enum Aim {
    /** Recursive functions and sequences by axioms with triggers: solvers prove quickly, and give up quickly. */
    PROOFS,
    /** Recursive definitions and the solver's own sequences, under which it can find a model. */
    MODELS
}
