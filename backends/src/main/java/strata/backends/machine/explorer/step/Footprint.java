package strata.backends.machine.explorer.step;

import java.util.ArrayList;
import java.util.List;
import strata.backends.machine.explorer.value.Handle;

/** The objects that a step read and wrote. */
public final class Footprint {
    public final List<Handle> reads = new ArrayList<>();
    public final List<Handle> writes = new ArrayList<>();

    /** Whether it bears on every other process, whatever they can reach. */
    public boolean isGlobal;

    void add(Handle handle, boolean write) {
        List<Handle> list = write ? writes : reads;
        if (list.size() > 64) {
            isGlobal = true;
        } else if (!list.contains(handle)) {
            list.add(handle);
        }
    }
}
