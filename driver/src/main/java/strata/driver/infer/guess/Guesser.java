package strata.driver.infer.guess;

/** Proposes clauses. A wrong one can only cost time. */
public interface Guesser {
    /** As a report names it. */
    String name();

    /** A costly guesser shares a budget with the others, and by default skips the loops that have an invariant. */
    boolean isCostly();

    Guess guess(Problem problem);
}
