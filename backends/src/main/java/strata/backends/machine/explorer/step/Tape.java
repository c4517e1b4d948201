package strata.backends.machine.explorer.step;

import java.util.OptionalLong;

/** Makes the choices within one step. */
public interface Tape {
    /** One of a choice's alternatives, of which there are at least two. */
    int pick(int alternatives);

    /** The way to go at a condition that the inputs leave open. */
    boolean branch();

    /** The lap at which the step must pause, if it repeats an earlier one; -1 for never. */
    default OptionalLong pause() {
        return OptionalLong.empty();
    }
}
