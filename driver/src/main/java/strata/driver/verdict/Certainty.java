package strata.driver.verdict;

/** How sure a failure is. */
public enum Certainty {
    /** The machine ran into it. */
    CONCRETE,
    /** A solver found it, and no approximation can have added it. */
    PROVABLE,
    MAYBE
}
