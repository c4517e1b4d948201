package strata.dsl.meta;

import java.util.Locale;

/** How an encoded pre-expectation compares with the true one. Kinds combine by flag-wise conjunction. */
public enum Approximation {
    /** The same runs. */
    EXACT(true, true),
    /** At most the true one: more runs, so proofs are real. */
    UNDER(true, false),
    /** At least the true one: fewer runs, so counterexamples are real. */
    OVER(false, true),
    UNKNOWN(false, false);

    private final boolean under;
    private final boolean over;

    Approximation(boolean under, boolean over) {
        this.under = under;
        this.over = over;
    }

    public Approximation and(Approximation other) {
        boolean bothOver = over && other.over;
        if (under && other.under) {
            return bothOver ? EXACT : UNDER;
        }
        return bothOver ? OVER : UNKNOWN;
    }

    /** The same departure, seen from an upper bound. */
    public Approximation dual() {
        return under == over ? this : under ? OVER : UNDER;
    }

    /** Whether an {@code unsat} answer holds of the source program. */
    public boolean keepsProofs() {
        return under;
    }

    /** Whether a {@code sat} answer holds of the source program. */
    public boolean keepsRefutations() {
        return over;
    }

    private final String id = name().toLowerCase(Locale.ROOT);

    public String id() {
        return id;
    }
}
