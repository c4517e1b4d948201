package strata.driver.verdict;

import java.util.List;

/** What is known of a whole program. */
public enum Status {
    VERIFIED,
    BOUNDED,
    FAILED,
    UNPROVEN,
    REJECTED,
    UNSUPPORTED,
    ACCEPTED;

    public static Status of(List<CheckResult> results, boolean bounded) {
        if (results.stream().anyMatch(result -> result.verdict() == Verdict.FAIL)) {
            return FAILED;
        }
        if (results.stream().anyMatch(result -> result.verdict() == Verdict.UNKNOWN)) {
            return UNPROVEN;
        }
        return bounded ? BOUNDED : VERIFIED;
    }
}
