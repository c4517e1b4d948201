package strata.backends.z3;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;

/**
 * A session as a {@link Z3Server} holds it. The thread that solves also replies, since each hand-over between threads takes as long
 * as a small query. Limits are kept from outside, by {@link #watch}.
 */
final class ServedSession {
    static final Duration PERIOD = Duration.ofMillis(50);
    private static final Duration GRACE = Duration.ofSeconds(1);
    // Z3 recurses as deep as terms nest. This is only address space, until it is used.
    private static final long STACK_BYTES = 1L << 30;

    private final BlockingQueue<HostMessage> requests = new LinkedBlockingQueue<>();
    private final Consumer<HostMessage> replies;
    private final Thread thread = new Thread(null, this::serve, "solver", STACK_BYTES);
    private volatile long memoryBytes = Long.MAX_VALUE;
    private @Nullable Running running;
    private int unanswered;
    private boolean ended;

    private static final class Running {
        final Z3Native z3;
        final int session;
        /** Of the query, and then of the wait for it to stop. */
        Deadline due;

        HostMessage.@Nullable Kind limitMet;
        boolean answered;

        Running(Z3Native z3, HostMessage request) {
            this.z3 = z3;
            session = request.session();
            due = Deadline.after(Duration.ofNanos(request.amount()));
        }
    }

    /** Makes its context at once, before any request. */
    ServedSession(Consumer<HostMessage> replies) {
        this.replies = replies;
        thread.start();
    }

    void limitMemory(long bytes) {
        memoryBytes = bytes;
    }

    /** Starts afresh for another session, unless a query is unanswered. The thread then finds its memory as it left it. */
    synchronized boolean renew(HostMessage closing) {
        return unanswered == 0 && requests.add(closing);
    }

    synchronized void take(HostMessage request) {
        unanswered++;
        requests.add(request);
    }

    /** Also cancels the query that is running. */
    synchronized void end() {
        ended = true;
        thread.interrupt();
        watch();
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    /** Interrupts a query that is past a limit, again each time, since an early interrupt is lost. Gives the time until the next look. */
    synchronized Duration watch() {
        Running query = running;
        if (query == null) {
            return PERIOD;
        }
        if (query.limitMet == null) {
            if (!ended && !query.due.hasPassed() && Z3Native.bytesInUse() <= memoryBytes) {
                return query.due.cap(PERIOD);
            }
            query.limitMet = query.due.hasPassed() ? HostMessage.Kind.OUT_OF_TIME : HostMessage.Kind.OUT_OF_MEMORY;
            query.due = Deadline.after(GRACE);
        } else if (query.due.hasPassed()) {
            answer(query, query.limitMet, "");
        }
        query.z3.interrupt();
        return PERIOD;
    }

    private void serve() {
        try {
            while (true) {
                serveOneContext();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            // Nobody must wait for an answer that will not come.
            Runtime.getRuntime().halt(1);
        }
    }

    private void serveOneContext() throws InterruptedException {
        Z3Native z3 = new Z3Native();
        try {
            // The first text sets up the interpreter of commands.
            z3.evaluate("", () -> {});
            for (HostMessage request = requests.take();
                    request.kind() == HostMessage.Kind.SEND;
                    request = requests.take()) {
                solve(z3, request);
            }
        } finally {
            z3.release();
        }
    }

    private void solve(Z3Native z3, HostMessage request) {
        Running query = new Running(z3, request);
        synchronized (this) {
            running = query;
        }
        try {
            // Ctrl-C reaches strata too, whose end ends this process.
            finish(query, HostMessage.Kind.OUTPUT, z3.evaluate(request.text(), () -> {}));
        } catch (Z3Native.Failure e) {
            finish(query, HostMessage.Kind.FAULT, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            finish(query, HostMessage.Kind.OUT_OF_MEMORY, "");
        }
    }

    /** What a query gives after an interrupt is no answer. */
    private synchronized void finish(Running query, HostMessage.Kind kind, String text) {
        running = null;
        unanswered--;
        answer(query, query.limitMet == null ? kind : query.limitMet, text);
    }

    private void answer(Running query, HostMessage.Kind kind, String text) {
        if (!query.answered && !ended) {
            query.answered = true;
            replies.accept(HostMessage.of(kind, query.session, text));
        }
    }
}
