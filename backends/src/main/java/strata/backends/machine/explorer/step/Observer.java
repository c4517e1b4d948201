package strata.backends.machine.explorer.step;

import strata.backends.machine.explorer.symbolic.Term;
import strata.dsl.source.Range;

/** Sees what a run does, in order. */
public interface Observer {
    /**
     * A process starts or resumes.
     *
     * @param wasChosen whether another could have run instead
     */
    default void resumed(String process, Range place, boolean wasChosen) {}

    /** Following every write is slow, so an observer says when it has heard enough. */
    default boolean wantsChanges() {
        return false;
    }

    default void changed(String name, String value) {}

    /** The program has met an open value, which is given by now if it is a constant. */
    void opened(String name, Term unknown, Term value);

    default void printed(String text) {}

    /** The time of an access that it wants to know the thread of. */
    default long probe() {
        return -1;
    }

    /** A process has been given a role, and with it another name. */
    default void renamed(String before, String after) {}

    default void probed(String process, String who) {}
}
