package strata.driver.verdict;

/** How much a result matters under the check mode. These are SARIF's levels. */
public enum Level {
    NONE,
    NOTE,
    WARNING,
    ERROR
}
