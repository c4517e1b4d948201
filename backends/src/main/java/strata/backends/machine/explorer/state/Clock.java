package strata.backends.machine.explorer.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.Reassignment;

/** What race detection keeps for one process. */
public final class Clock {
    /** Earlier work of a thread, which another schedule could have given to another thread. */
    public record Window(
            long from,
            long to,
            int thread,
            Reassignment parting,
            boolean sharesLocks,
            @Nullable Window outer) {}

    /**
     * The earlier iterations of a vector loop that are concurrent with the present one.
     *
     * @param starts the start times of the last iterations, if only so many are
     * @param keepsForward whether an access comes before those of later lanes that follow it in the text
     */
    public record Lanes(
            long from,
            long to,
            long count,
            int length,
            List<Long> starts,
            boolean keepsForward,
            @Nullable Lanes outer) {}

    public TimeSet known = TimeSet.START;

    /** What the last release fence covers, and what the next acquire fence will learn. */
    public TimeSet fenced = TimeSet.START;

    public TimeSet awaitingFence = TimeSet.START;

    public long phaseStart;

    /** When the present piece of shared work, or the code after the last one, began; 0 before a phase's first. */
    public long pieceStart;

    public Worksharing work = new Worksharing();

    public @Nullable Window inherited;

    public @Nullable Lanes lanes;

    public @Nullable Word atomic;

    /** A hash of the locks held. */
    public long locks;

    /** A hash of the accesses since the last scheduling choice. States that differ in it may differ in their races. */
    public long trail;

    Clock copy() {
        Clock copy = new Clock();
        copy.known = known;
        copy.fenced = fenced;
        copy.awaitingFence = awaitingFence;
        copy.phaseStart = phaseStart;
        copy.pieceStart = pieceStart;
        copy.work = work.copy();
        copy.inherited = inherited;
        copy.lanes = lanes;
        copy.atomic = atomic;
        copy.locks = locks;
        copy.trail = trail;
        return copy;
    }

    /** This thread's own window, inside those that it inherited. */
    public @Nullable Window windows(int thread) {
        return pieceStart == 0
                ? inherited
                : new Window(phaseStart, pieceStart, thread, work.parting(), work.sharesLocks(), inherited);
    }
}
