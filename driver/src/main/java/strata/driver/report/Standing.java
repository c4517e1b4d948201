package strata.driver.report;

import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;

/** What a reader should make of a check, the most urgent first. */
public enum Standing {
    FAILING,
    /** Undecided, unsupported, or short of an invariant or a contract. */
    OPEN,
    /** It passes if some checks that did not pass hold. */
    CONDITIONAL,
    BOUNDED,
    PROVED;

    public static Standing of(CheckResult result, Inferred inferred) {
        return switch (result.verdict()) {
            case FAIL -> InferenceText.unfinished(result, inferred).isPresent() ? OPEN : FAILING;
            case UNKNOWN -> OPEN;
            case PASS ->
                !result.conditions().isEmpty()
                        ? CONDITIONAL
                        : Wording.bounds(result).isEmpty() ? PROVED : BOUNDED;
        };
    }

    public String id() {
        return Wording.id(this);
    }
}
