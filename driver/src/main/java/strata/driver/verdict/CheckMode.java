package strata.driver.verdict;

/** Which outcomes count as errors. */
public enum CheckMode {
    /** Anything that is not proved. */
    DEDUCTIVE("deductive"),
    /** Only what fails whenever it is reached. */
    BUG_FINDING("bugFinding"),
    /** Anything with a counterexample. */
    COMPLETE_SPEC("bugFindingAssumingCompleteSpec");

    private final String id;

    CheckMode(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }
}
