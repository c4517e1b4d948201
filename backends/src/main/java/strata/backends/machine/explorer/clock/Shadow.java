package strata.backends.machine.explorer.clock;

import org.jspecify.annotations.Nullable;

/** The last accesses to each cell of an object: a plain write, two reads, and a list for further reads and atomic accesses. */
public final class Shadow {
    public static final int SLOTS = 3;

    public final long[] records;

    /** Each list starts with its length. */
    public long @Nullable [] @Nullable [] lists;

    public boolean hasAtomicWrites;

    public Shadow(int cells) {
        records = new long[SLOTS * cells];
    }

    public Shadow copy() {
        return split(1);
    }

    /** The same history for cells that are each split in so many. */
    public Shadow split(int parts) {
        int cells = records.length / SLOTS * parts;
        Shadow result = new Shadow(cells);
        result.hasAtomicWrites = hasAtomicWrites;
        if (parts == 1) {
            System.arraycopy(records, 0, result.records, 0, records.length);
        }
        for (int cell = 0; parts > 1 && cell < cells; cell++) {
            System.arraycopy(records, cell / parts * SLOTS, result.records, cell * SLOTS, SLOTS);
        }
        for (int cell = 0; lists != null && cell < cells; cell++) {
            long[] list = lists[cell / parts];
            if (list != null) {
                result.setList(cell, list.clone());
            }
        }
        return result;
    }

    public long @Nullable [] list(int cell) {
        return lists == null ? null : lists[cell];
    }

    public void setList(int cell, long @Nullable [] list) {
        if (lists == null) {
            lists = new long[records.length / SLOTS][];
        }
        lists[cell] = list;
    }
}
