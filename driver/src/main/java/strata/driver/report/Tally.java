package strata.driver.report;

import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;

/**
 * A report's checks, each counted once.
 *
 * @param withoutProof those that lack an invariant or a contract, and that no run is known to fail
 */
record Tally(long passed, long failed, long withoutProof, long undecided, long unsupported) {
    static Tally of(Report report) {
        long passed = 0;
        long failed = 0;
        long withoutProof = 0;
        long undecided = 0;
        long unsupported = 0;
        for (CheckResult result : report.results()) {
            if (result.verdict() == Verdict.PASS) {
                passed++;
            } else if (InferenceText.unfinished(result, report.inferred()).isPresent()) {
                withoutProof++;
            } else if (result.verdict() == Verdict.FAIL) {
                failed++;
            } else if (result.doubt() != null && result.doubt().isUnsupported()) {
                unsupported++;
            } else {
                undecided++;
            }
        }
        return new Tally(passed, failed, withoutProof, undecided, unsupported);
    }

    String text() {
        return passed + " goals passed, " + failed + " failed" + unlessZero(withoutProof, "without a proof")
                + unlessZero(undecided, "undecided") + unlessZero(unsupported, "unsupported");
    }

    private static String unlessZero(long count, String what) {
        return count == 0 ? "" : ", " + count + " " + what;
    }
}
