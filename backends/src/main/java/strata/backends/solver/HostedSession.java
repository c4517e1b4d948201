package strata.backends.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import strata.backends.limit.Deadline;
import strata.backends.z3.HostMessage;
import strata.backends.z3.Z3Host;

/**
 * A session in a {@link Z3Host}. If the host dies, another session may be to blame, so this one is repeated in a host of its own.
 * Only if that dies too has Z3 crashed on these commands.
 */
final class HostedSession implements Solver.Session {
    /** The server needs a second to give up on a query that ignores its interrupts. */
    private static final Duration STUCK = Duration.ofMillis(900);

    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private record Sent(String commands, Duration limit) {}

    private final long memoryBytes;
    private final List<Sent> history = new ArrayList<>();
    private Z3Host host;
    private int number;
    private boolean alone;
    private boolean closed;

    HostedSession(Z3Host host, long memoryBytes) {
        this.memoryBytes = memoryBytes;
        this.host = host;
        number = host.open(memoryBytes);
    }

    @Override
    public String send(String commands, Duration limit) {
        history.add(new Sent(commands, limit));
        return exchange(history.getLast())
                .or(this::repeatAlone)
                .orElseThrow(() -> SolverException.failure("Z3 crashed", null));
    }

    private Optional<String> repeatAlone() {
        Optional<Z3Host> own = alone ? Optional.empty() : Z3Host.start();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        alone = true;
        host = own.get();
        number = host.open(memoryBytes);
        host.retire();
        Optional<String> last = Optional.empty();
        for (Sent sent : history) {
            last = exchange(sent);
        }
        return last;
    }

    /** Empty if the host has died. */
    private Optional<String> exchange(Sent sent) {
        Deadline due = Deadline.after(sent.limit());
        Optional<HostMessage> reply;
        try {
            reply = host.send(number, sent.commands(), sent.limit())
                    .get(sent.limit().plus(PATIENCE).toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw outOfTime(due);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SolverException.failure("interrupted", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("replies complete normally", e);
        }
        return reply.map(message -> switch (message.kind()) {
            case OUTPUT -> message.text();
            case OUT_OF_TIME -> throw outOfTime(due);
            case OUT_OF_MEMORY -> throw SolverException.memory();
            case FAULT, OPEN, SEND, CLOSE, READY -> throw SolverException.failure(message.text(), null);
        });
    }

    /** A query that could not be stopped goes on taking a core, until its host ends. */
    private SolverException outOfTime(Deadline due) {
        if (due.plus(STUCK).hasPassed()) {
            host.retire();
        }
        return SolverException.timeout();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            host.close(number);
        }
    }
}
