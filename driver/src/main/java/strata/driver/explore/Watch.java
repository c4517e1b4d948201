package strata.driver.explore;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.Objects;
import strata.backends.limit.Deadline;

/** Ends a search when its time or Java's memory runs out, and says when progress is due. */
final class Watch implements Runnable {
    static final String OUT_OF_MEMORY =
            "the search ran out of memory; STRATA_JAVA_OPTIONS=-Xmx16g raises the limit to 16 GB";

    private static final long PERIOD = Duration.ofMillis(100).toNanos();
    private static final int QUIET_PERIODS = 20;
    private static final int PERIODS_BETWEEN_REPORTS = 10;

    /** Beyond this share of the heap, the collector would take most of the time. */
    private static final double FULL = 0.6;

    private final Deadline deadline;
    private final Runnable progress;
    private long last = System.nanoTime();
    private int periods;

    /** Unwinds the search. */
    static final class Reached extends RuntimeException {
        final String reason;

        Reached(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }
    }

    Watch(Deadline deadline, Runnable progress) {
        this.deadline = deadline;
        this.progress = progress;
    }

    @Override
    public void run() {
        if (System.nanoTime() - last < PERIOD) {
            return;
        }
        last = System.nanoTime();
        if (deadline.hasPassed()) {
            throw new Reached("the time ran out; `--timeout` raises the limit");
        }
        if (isNearlyFull()) {
            throw new Reached(OUT_OF_MEMORY);
        }
        if (++periods >= QUIET_PERIODS && periods % PERIODS_BETWEEN_REPORTS == 0) {
            progress.run();
        }
    }

    /** What the last collection left counts, and not the garbage since. */
    private boolean isNearlyFull() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() > FULL * runtime.maxMemory()
                && ManagementFactory.getMemoryPoolMXBeans().stream()
                                .map(MemoryPoolMXBean::getCollectionUsage)
                                .filter(Objects::nonNull)
                                .mapToLong(MemoryUsage::getUsed)
                                .sum()
                        > FULL * runtime.maxMemory();
    }
}
