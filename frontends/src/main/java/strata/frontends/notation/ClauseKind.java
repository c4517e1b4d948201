package strata.frontends.notation;

import java.util.Locale;

/** What an inferred clause is. */
public enum ClauseKind {
    INVARIANT,
    PRECONDITION,
    POSTCONDITION,
    /** The proof rule of a probabilistic loop. */
    RULE;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
