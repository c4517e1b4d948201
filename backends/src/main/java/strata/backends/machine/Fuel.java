package strata.backends.machine;

/** The steps that a run has left. */
final class Fuel {
    /** The run took more steps than it was given. */
    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super(null, null, false, false);
        }
    }

    private final long limit;
    private long used;

    Fuel(long limit) {
        this.limit = limit;
    }

    void burn() {
        if (used == limit) {
            throw new Exhausted();
        }
        used++;
    }

    long used() {
        return used;
    }
}
