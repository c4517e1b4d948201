package strata.backends.machine.explorer.clock;

/** A record of an access is one long: its time, the locks held, its site and its kind. */
public final class AccessRecords {
    public static final int WRITE = 1;
    public static final int ATOMIC = 2;
    public static final int KIND = WRITE | ATOMIC;
    public static final int SITE_SHIFT = 2;
    public static final int LOCKS_SHIFT = 22;
    public static final int TIME_SHIFT = 28;
    public static final int LOCK_SETS = 1 << (TIME_SHIFT - LOCKS_SHIFT);

    private AccessRecords() {}

    public static long time(long record) {
        return record >> TIME_SHIFT;
    }

    public static long kindBits(long record) {
        return record & KIND;
    }

    public static int site(long record) {
        return (int) (record & ((1L << LOCKS_SHIFT) - 1)) >> SITE_SHIFT;
    }

    /** The record, at the later of its own site and another's. */
    public static long atLaterSite(long record, long other) {
        return record + ((long) Math.max(0, site(other) - site(record)) << SITE_SHIFT);
    }

    public static long locks(long record) {
        return (record >> LOCKS_SHIFT) & (LOCK_SETS - 1);
    }

    public static String kind(long record) {
        return ((record & ATOMIC) != 0 ? "atomic " : "") + ((record & WRITE) != 0 ? "write" : "read");
    }
}
