package strata.backends.machine.concurrent;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What race detection keeps for one process. */
final class Clock {
    /** Earlier work of a thread, which another schedule could have given to another thread. */
    record Window(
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
     */
    record Lanes(
            long from,
            long to,
            long count,
            int length,
            List<Long> starts,
            @Nullable Lanes outer) {}

    Past known = Past.START;

    /** What the last release fence covers, and what the next acquire fence will learn. */
    Past fenced = Past.START;

    Past awaitingFence = Past.START;

    long phaseStart;

    /** When the present piece of shared work, or the code after the last one, began; 0 before a phase's first. */
    long pieceStart;

    Worksharing work = new Worksharing();

    @Nullable
    Window inherited;

    @Nullable
    Lanes lanes;

    @Nullable
    Word atomic;

    /** A hash of the locks held. */
    long locks;

    /** A hash of the accesses since the last scheduling choice. States that differ in it may differ in their races. */
    long trail;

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
    @Nullable
    Window windows(int thread) {
        return pieceStart == 0
                ? inherited
                : new Window(phaseStart, pieceStart, thread, work.parting(), work.sharesLocks(), inherited);
    }
}
