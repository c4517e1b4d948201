package strata.backends.solver;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import strata.backends.limit.Deadline;

/** Makes a session's calls on a thread of their own, so that one which overruns can be interrupted and, failing that, left behind. */
final class Watchdog {
    private static final Duration PERIOD = Duration.ofMillis(50);
    private static final Duration GRACE = Duration.ofSeconds(1);
    // Solvers recurse as deep as terms nest. This is only address space, until it is used.
    private static final long STACK_BYTES = 1L << 30;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("solver").stackSize(STACK_BYTES).factory());
    private final Runnable interrupt;
    private final BooleanSupplier exceedsMemory;
    private boolean abandoned;

    Watchdog(Runnable interrupt, BooleanSupplier exceedsMemory) {
        this.interrupt = interrupt;
        this.exceedsMemory = exceedsMemory;
    }

    /** @throws SolverException if the call met a limit, whatever it then returned */
    String guard(Duration limit, Supplier<String> call) {
        return guard(limit, call, () -> {});
    }

    /** Like {@link #guard(Duration, Supplier)}, and does something every so often while it waits. */
    String guard(Duration limit, Supplier<String> call, Runnable meanwhile) {
        Deadline deadline = Deadline.after(limit);
        Future<String> answer = thread.submit(call::get);
        while (!ends(answer, deadline.cap(PERIOD))) {
            meanwhile.run();
            if (deadline.hasPassed() || exceedsMemory.getAsBoolean()) {
                SolverException reason = deadline.hasPassed() ? SolverException.timeout() : SolverException.memory();
                stop(answer);
                throw reason;
            }
        }
        if (answer.state() == Future.State.SUCCESS) {
            return answer.resultNow();
        }
        Throwable problem = answer.exceptionNow();
        throw problem instanceof SolverException known
                ? known
                : problem instanceof OutOfMemoryError
                        ? SolverException.memory()
                        : SolverException.failure(problem.toString(), problem);
    }

    /** Interrupts again and again, since an interrupt that comes too early is lost. */
    private void stop(Future<String> answer) {
        Deadline patience = Deadline.after(GRACE);
        do {
            interrupt.run();
        } while (!ends(answer, PERIOD) && !patience.hasPassed());
        abandoned = !answer.isDone();
    }

    private boolean ends(Future<String> answer, Duration wait) {
        try {
            answer.get(wait.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return answer.isDone();
        } catch (InterruptedException e) {
            stop(answer);
            Thread.currentThread().interrupt();
            throw SolverException.failure("interrupted", e);
        }
    }

    /** Releases what the calls used, as soon as none of them is running. */
    void close(Runnable release) {
        if (abandoned) {
            thread.execute(release);
        } else {
            release.run();
        }
        thread.shutdown();
    }
}
