package strata.backends.machine.concurrent;

import java.util.ArrayList;
import java.util.List;

/** The objects that a step read and wrote. */
public final class Footprint {
    final List<Handle> reads = new ArrayList<>();
    final List<Handle> writes = new ArrayList<>();

    /** Whether it bears on every other process, whatever they can reach. */
    boolean isGlobal;

    void add(Handle handle, boolean write) {
        List<Handle> list = write ? writes : reads;
        if (list.size() > 64) {
            isGlobal = true;
        } else if (!list.contains(handle)) {
            list.add(handle);
        }
    }
}
