package strata.backends.machine.explorer.clock;

import java.util.Arrays;

/**
 * The times that happen before a point of a thread, as sorted intervals. One clock times all threads, and a thread runs
 * for long stretches, so there are few intervals; a barrier merges them all. A thread that makes many tasks has a gap for
 * each, and shares all but its latest intervals with them.
 */
public final class TimeSet {
    private static final long[] NONE = {};
    private static final int LONGEST_TAIL = 128;

    /** Time 0 stands for an empty record, and is before everything. */
    public static final TimeSet START = new TimeSet(NONE, new long[] {0, 1});

    /** Each interval's start, then its end, which it excludes. The tail goes on from the head, and is never empty. */
    private final long[] head;

    private final long[] tail;

    private TimeSet(long[] head, long[] tail) {
        this.head = head;
        this.tail = tail;
    }

    private static TimeSet of(long[] head, long[] tail) {
        if (tail.length <= LONGEST_TAIL) {
            return new TimeSet(head, tail);
        }
        long[] longer = Arrays.copyOf(head, head.length + tail.length - 2);
        System.arraycopy(tail, 0, longer, head.length, tail.length - 2);
        return new TimeSet(longer, Arrays.copyOfRange(tail, tail.length - 2, tail.length));
    }

    private int size() {
        return head.length + tail.length;
    }

    private long edge(int position) {
        return position < head.length ? head[position] : tail[position - head.length];
    }

    /** The number of edges that are at most the time. */
    private int rank(long time) {
        boolean isLate = time >= tail[0];
        int found = Arrays.binarySearch(isLate ? tail : head, time);
        return (isLate ? head.length : 0) + (found >= 0 ? found + 1 : -found - 1);
    }

    /** The first time that it lacks. */
    public long firstGap() {
        return edge(1);
    }

    public boolean contains(long time) {
        return rank(time) % 2 == 1;
    }

    public TimeSet with(long from, long to) {
        if (from >= to) {
            return this;
        }
        if (from < tail[tail.length - 1]) {
            return union(new TimeSet(NONE, new long[] {from, to}));
        }
        long[] longer = Arrays.copyOf(tail, from == tail[tail.length - 1] ? tail.length : tail.length + 2);
        if (longer.length > tail.length) {
            longer[tail.length] = from;
        }
        longer[longer.length - 1] = to;
        return of(head, longer);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the heads' contents would cost what sharing them saves.
    public TimeSet union(TimeSet other) {
        if (other.equals(this) || other.equals(START)) {
            return this;
        }
        if (equals(START) && other.edge(0) == 0) {
            return other;
        }
        long[] shared = head == other.head ? head : NONE;
        long[] merged = new long[Math.min(LONGEST_TAIL, tail.length + other.tail.length)];
        int count = 0;
        for (int mine = shared.length, theirs = mine; mine < size() || theirs < other.size(); ) {
            boolean first = theirs == other.size() || (mine < size() && edge(mine) <= other.edge(theirs));
            long from = first ? edge(mine++) : other.edge(theirs++);
            long to = first ? edge(mine++) : other.edge(theirs++);
            if (count > 0 && from <= merged[count - 1]) {
                merged[count - 1] = Math.max(merged[count - 1], to);
                mine = skip(mine, merged[count - 1]);
                theirs = other.skip(theirs, merged[count - 1]);
            } else {
                merged = count < merged.length ? merged : Arrays.copyOf(merged, 2 * count);
                merged[count++] = from;
                merged[count++] = to;
            }
        }
        return of(shared, count == merged.length ? merged : Arrays.copyOf(merged, count));
    }

    /** The first interval from a position on that ends after a time. A join has few intervals that cover many. */
    private int skip(int position, long time) {
        return position >= size() || edge(position + 1) > time ? position : rank(time) / 2 * 2;
    }
}
