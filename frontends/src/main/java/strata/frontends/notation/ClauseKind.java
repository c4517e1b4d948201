package strata.frontends.notation;

import java.util.Locale;

/** What an inferred clause is. */
public enum ClauseKind {
    INVARIANT,
    PRECONDITION,
    POSTCONDITION;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
