package strata.driver.verdict;

import java.util.Collection;
import strata.dsl.meta.Mark;

/** Which of a solver's answers hold of the source program. */
public enum Soundness {
    EXACT,
    /** Only {@code unsat}. */
    PROOF,
    /** Only {@code sat}. */
    REFUTATION,
    UNKNOWN;

    public static Soundness of(Collection<Mark> marks) {
        return switch (Mark.combine(marks)) {
            case EXACT -> EXACT;
            case UNDER -> PROOF;
            case OVER -> REFUTATION;
            case UNKNOWN -> UNKNOWN;
        };
    }
}
