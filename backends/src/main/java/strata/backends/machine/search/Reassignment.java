package strata.backends.machine.search;

/**
 * Deals shared work otherwise than by default.
 *
 * @param construct which construct a move applies to: its number since the last barrier, or a negative key that all static
 *     loops of one shape share
 * @param number the piece that moves or is isolated, or the seed of a scattering
 */
public record Reassignment(Kind kind, int construct, long number) {
    public static final Reassignment ROTATION = new Reassignment(Kind.ROTATE, 0, 0);

    /** How the work is dealt. */
    public enum Kind {
        /** One iteration, or for -1 the whole construct, leaves the thread that it would be on. */
        MOVE,
        /** Each thread takes the work of the one before it, in static loops too. */
        ROTATE,
        /** The same, but only where any assignment is legal. */
        SHIFT,
        /** The last thread takes all that it may. */
        GATHER,
        /** Each piece that may goes to a pseudo-random thread. */
        SCATTER,
        /** One piece has a thread to itself, whose later work would else order it. */
        ISOLATE
    }

    /** Whether it can give a static loop an assignment that only another team size has. Such a run shows races only. */
    public boolean stretchesSchedules() {
        return kind == Kind.ROTATE || (kind == Kind.MOVE && construct < 0);
    }
}
