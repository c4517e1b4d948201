package strata.backends.machine.sequential;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import strata.backends.machine.Trail;
import strata.dsl.source.Range;

/** Keeps the latest lines of a run. */
final class TrailRecorder {
    private static final int MAX_LINES = 200;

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
