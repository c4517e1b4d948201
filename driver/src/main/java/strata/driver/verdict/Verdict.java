package strata.driver.verdict;

/** What is known of a check, whatever the mode. */
public enum Verdict {
    PASS,
    FAIL,
    UNKNOWN
}
