package strata.driver.limit;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import strata.backends.limit.Deadline;

/** Threads for work that recurses as deep as programs nest. */
public final class DeepStack {
    // Only address space, until it is used.
    private static final long BYTES = 1L << 30;

    private DeepStack() {}

    public static ExecutorService pool(int threads) {
        return Executors.newFixedThreadPool(
                threads, Thread.ofPlatform().daemon().stackSize(BYTES).factory());
    }

    public static <R> R call(Callable<R> work) {
        return callUntil(Deadline.NEVER, work).orElseThrow();
    }

    /** The result, or nothing if the deadline or an interrupt comes first; the work is then interrupted and left behind. */
    public static <R> Optional<R> callUntil(Deadline deadline, Callable<R> work) {
        ExecutorService thread = pool(1);
        try {
            return await(thread.submit(work), deadline);
        } finally {
            thread.shutdownNow();
        }
    }

    /** The result, or what the work threw, or nothing if the deadline or an interrupt comes first. */
    public static <R> Optional<R> await(Future<R> future, Deadline deadline) {
        try {
            return Optional.of(future.get(
                    deadline.remaining().map(Duration::toNanos).orElse(Long.MAX_VALUE), TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        }
    }
}
