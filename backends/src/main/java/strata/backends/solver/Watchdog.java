package strata.backends.solver;

import java.time.Duration;
import java.util.function.Supplier;

/** Interrupts a call that overruns, again and again, since an interrupt that comes too early is lost. */
final class Watchdog implements AutoCloseable {
    private final Thread thread;
    private boolean armed;
    private boolean fired;
    private long deadline;

    Watchdog(Runnable interrupt, long periodMillis) {
        thread = Thread.ofPlatform().daemon().name("solver watchdog").start(() -> {
            try {
                while (true) {
                    Thread.sleep(periodMillis);
                    fireIfLate(interrupt);
                }
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private synchronized void fireIfLate(Runnable interrupt) {
        if (armed && System.nanoTime() - deadline > 0) {
            fired = true;
            interrupt.run();
        }
    }

    /** @throws SolverException if the call was interrupted, whatever it returned */
    String guard(Duration limit, Supplier<String> call) {
        arm(limit);
        String result;
        try {
            result = call.get();
        } catch (SolverException e) {
            throw disarm() ? SolverException.timeout() : e;
        }
        if (disarm()) {
            throw SolverException.timeout();
        }
        return result;
    }

    private synchronized void arm(Duration limit) {
        deadline = System.nanoTime() + limit.toNanos();
        armed = true;
        fired = false;
    }

    private synchronized boolean disarm() {
        armed = false;
        return fired;
    }

    @Override
    public void close() {
        disarm();
        thread.interrupt();
    }
}
