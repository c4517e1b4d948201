package strata.backends.machine.sequential;

import strata.backends.limit.Deadline;

/** The steps that a run has left. */
final class Fuel {
    /** The run took more steps or time than it was given. */
    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super(null, null, false, false);
        }
    }

    private static final int STEPS_BETWEEN_CLOCK_READINGS = 64;

    private final long limit;
    private final Deadline deadline;
    private long used;

    Fuel(long limit, Deadline deadline) {
        this.deadline = deadline;
        this.limit = limit;
    }

    void burn() {
        if (used == limit || (used % STEPS_BETWEEN_CLOCK_READINGS == 0 && deadline.hasPassed())) {
            throw new Exhausted();
        }
        used++;
    }

    long used() {
        return used;
    }
}
