package strata.backends.z3;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/** The program that a {@link Z3Host} runs. It serves sessions on standard input and output, and ends with its input. */
public final class Z3Server {
    private static final int MOST_SPARE = 2;

    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));
    private final Map<Integer, ServedSession> open = new HashMap<>();
    /** A closed session is watched until its query has stopped. */
    private final Queue<ServedSession> watched = new ConcurrentLinkedQueue<>();

    private final Thread watcher = new Thread(this::watch);
    /** A context takes longer to make than a small query to answer, so some are made ahead. */
    private final Deque<ServedSession> spare = new ArrayDeque<>(List.of(new ServedSession(this::reply)));

    private Z3Server() {}

    /** With any argument it first answers a query of its own, so that the launcher can archive the classes. */
    public static void main(String[] arguments) {
        try {
            Z3Native.loadLibrary();
            Z3Server server = new Z3Server();
            if (arguments.length > 0) {
                server.rehearse();
            }
            server.serve(new DataInputStream(new BufferedInputStream(System.in, 1 << 16)));
        } catch (IOException | Z3Native.Failure ended) {
            // Not `exit`, under which the library would be torn down while queries run.
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve(DataInputStream in) throws IOException {
        HostMessage.of(HostMessage.Kind.READY, 0, "").write(out);
        watcher.start();
        while (true) {
            HostMessage request = HostMessage.read(in);
            switch (request.kind()) {
                case OPEN -> open(request);
                case SEND -> requireNonNull(open.get(request.session())).take(request);
                case CLOSE -> close(request);
                case READY, OUTPUT, OUT_OF_TIME, OUT_OF_MEMORY, FAULT ->
                    throw new IOException("a reply came as a request");
            }
        }
    }

    private void open(HostMessage request) {
        ServedSession session = spare.isEmpty() ? new ServedSession(this::reply) : spare.remove();
        if (spare.isEmpty() && open.isEmpty()) {
            spare.add(new ServedSession(this::reply));
        }
        session.limitMemory(request.amount());
        open.put(request.session(), session);
        watched.add(session);
        LockSupport.unpark(watcher);
    }

    private void close(HostMessage request) {
        ServedSession session = requireNonNull(open.remove(request.session()));
        if (spare.size() < MOST_SPARE && session.renew(request)) {
            watched.remove(session);
            spare.add(session);
        } else {
            session.end();
        }
    }

    private void reply(HostMessage reply) {
        try {
            reply.write(out);
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }

    private void watch() {
        while (true) {
            watched.removeIf(session -> !session.isAlive());
            long wait = watched.isEmpty() ? Long.MAX_VALUE : ServedSession.PERIOD.toNanos();
            for (ServedSession session : watched) {
                wait = Math.min(wait, session.watch().toNanos());
            }
            LockSupport.parkNanos(wait);
        }
    }

    private void rehearse() throws IOException {
        CompletableFuture<HostMessage> reply = new CompletableFuture<>();
        ServedSession session = new ServedSession(reply::complete);
        session.take(new HostMessage(HostMessage.Kind.SEND, 0, Long.MAX_VALUE / 2, "(check-sat)"));
        reply.join().write(out);
        session.end();
    }
}
