package strata.driver.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A line on a terminal's standard error that says how far a long run is, and is gone when it ends. */
final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final Duration PERIOD = Duration.ofMillis(250);
    private static final String CLEAR = "\r\033[K";

    private final PrintStream terminal;
    private final long start = System.nanoTime();
    private final Optional<ScheduledExecutorService> clock;
    private final Optional<Future<?>> ticks;
    private volatile String state = "reading";
    private String alert = "";
    private boolean shown;
    private boolean closed;

    Progress(PrintStream terminal, boolean wanted) {
        this(terminal, wanted, QUIET);
    }

    Progress(PrintStream terminal, boolean wanted, Duration quiet) {
        this.terminal = terminal;
        clock = wanted
                ? Optional.of(Executors.newSingleThreadScheduledExecutor(
                        Thread.ofPlatform().daemon().factory()))
                : Optional.empty();
        ticks = clock.map(timer ->
                timer.scheduleAtFixedRate(this::draw, quiet.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** @param text short enough for one line */
    void say(String text) {
        state = text;
    }

    /** Shows this at once, and from now on beside the state. Only the first counts. */
    synchronized void alert(String text) {
        if (alert.isEmpty() && clock.isPresent()) {
            alert = "; " + text;
            draw();
        }
    }

    private synchronized void draw() {
        if (!closed) {
            shown = true;
            terminal.print(CLEAR + state + " ("
                    + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s)" + alert);
            terminal.flush();
        }
    }

    /** After this, nothing more is drawn. */
    @Override
    public synchronized void close() {
        ticks.ifPresent(task -> task.cancel(false));
        clock.ifPresent(ExecutorService::shutdown);
        if (shown && !closed) {
            terminal.print(CLEAR);
            terminal.flush();
        }
        closed = true;
    }
}
