package strata.backends.machine.search;

import java.util.List;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;

/**
 * A check that failed.
 *
 * @param label the assert's, or empty for a check that every step makes
 * @param earlierTime for a race, when the other access was made
 */
public record Violation(
        CheckKind kind,
        String procedure,
        String label,
        Range place,
        List<Range> related,
        String message,
        long earlierTime) {
    public Violation {
        related = List.copyOf(related);
    }

    /** Errors of one kind at one place are the same, and so are races between the same two places. */
    public boolean isSameAs(Violation other) {
        return kind == other.kind
                && ((kind == CheckKind.RACE || kind == CheckKind.DEADLOCK)
                        ? places().equals(other.places())
                        : place.equals(other.place));
    }

    private Set<Range> places() {
        return Set.copyOf(Lists.append(related, place));
    }
}
