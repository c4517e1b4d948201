package strata.backends.machine.concurrent;

import java.util.Arrays;

/**
 * The times that happen before a point of a thread, as sorted intervals. One clock times all threads, and a thread runs
 * for long stretches, so there are few intervals however many threads and tasks there are; a barrier merges them all.
 */
final class Past {
    /** Time 0 stands for an empty record, and is before everything. */
    static final Past START = new Past(new long[] {0, 1});

    /** Each interval's start, then its end, which it excludes. */
    private final long[] edges;

    private Past(long[] edges) {
        this.edges = edges;
    }

    /** The first time that it lacks. */
    long firstGap() {
        return edges[1];
    }

    boolean contains(long time) {
        int found = Arrays.binarySearch(edges, time);
        return (found >= 0 ? found : -found - 2) % 2 == 0;
    }

    Past with(long from, long to) {
        return from < to ? union(new Past(new long[] {from, to})) : this;
    }

    /** A task and its creator differ only at the end, and a join has few intervals that cover many; both are passed over at once. */
    Past union(Past other) {
        int differs = Arrays.mismatch(edges, other.edges);
        if (differs < 0) {
            return this;
        }
        int count = Math.max(0, differs / 2 * 2 - 2);
        long[] merged = Arrays.copyOf(edges, count + 4);
        for (int mine = count, theirs = count; mine < edges.length || theirs < other.edges.length; ) {
            boolean first = theirs == other.edges.length || (mine < edges.length && edges[mine] <= other.edges[theirs]);
            long from = first ? edges[mine++] : other.edges[theirs++];
            long to = first ? edges[mine++] : other.edges[theirs++];
            if (count > 0 && from <= merged[count - 1]) {
                merged[count - 1] = Math.max(merged[count - 1], to);
                mine = skip(mine, merged[count - 1]);
                theirs = other.skip(theirs, merged[count - 1]);
            } else {
                merged = count < merged.length
                        ? merged
                        : Arrays.copyOf(merged, count + 2 + edges.length - mine + other.edges.length - theirs);
                merged[count++] = from;
                merged[count++] = to;
            }
        }
        return new Past(count == merged.length ? merged : Arrays.copyOf(merged, count));
    }

    /** The first interval from a position on that may end after a time. */
    private int skip(int position, long time) {
        if (position >= edges.length || edges[position + 1] > time) {
            return position;
        }
        int found = Arrays.binarySearch(edges, position, edges.length, time);
        return (found >= 0 ? found : -found - 1) / 2 * 2;
    }
}
