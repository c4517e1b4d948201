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
 * @param parties for a race the earlier access and the later, and for a deadlock each process
 */
public record Violation(
        CheckKind kind,
        String procedure,
        String label,
        Range place,
        List<Range> related,
        String message,
        long earlierTime,
        List<Party> parties) {
    public Violation {
        related = List.copyOf(related);
        parties = List.copyOf(parties);
    }

    public Violation(
            CheckKind kind,
            String procedure,
            String label,
            Range place,
            List<Range> related,
            String message,
            long earlierTime) {
        this(kind, procedure, label, place, related, message, earlierTime, List.of());
    }

    public Violation between(List<Party> all) {
        return new Violation(kind, procedure, label, place, related, message, earlierTime, all);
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
