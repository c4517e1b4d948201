package strata.backends.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import strata.dsl.source.Range;

/**
 * The source lines that a run went through.
 *
 * @param omitted how many came before those listed
 * @param lines the first place met on each line
 */
public record Trail(long omitted, List<Range> lines) {
    private static final int MAX_LINES = 200;

    public Trail {
        lines = List.copyOf(lines);
    }

    /** Keeps the latest lines of a run. */
    static final class Recorder {
        private final Deque<Range> lines = new ArrayDeque<>();
        private long omitted;

        void visit(Range place) {
            Range last = lines.peekLast();
            if (last == null || last.line() != place.line() || !last.file().equals(place.file())) {
                lines.add(place);
                if (lines.size() > MAX_LINES) {
                    lines.removeFirst();
                    omitted++;
                }
            }
        }

        Trail soFar() {
            return new Trail(omitted, List.copyOf(lines));
        }
    }
}
