package strata.driver;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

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
        try (ExecutorService thread = pool(1)) {
            return await(thread.submit(work));
        }
    }

    /** The result, or what the work threw. */
    public static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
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
