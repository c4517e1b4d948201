package strata.driver.verdict;

/** How much is asked and said about each check. */
public enum CheckLevel {
    MINIMAL("minimal"),
    /** The queries of {@link #MINIMAL} in the words of {@link #FULL}. */
    MINIMAL_VERBOSE("minimalVerbose"),
    /** Both queries. */
    FULL("full");

    private final String id;

    CheckLevel(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }
}
