package strata.backends.smt;

/** One of a check's two queries, for path condition P and property Q. */
public enum Side {
    /** P and Q: can the property hold? */
    SATISFIABILITY,
    /** P and not Q: can it fail? */
    VALIDITY
}
