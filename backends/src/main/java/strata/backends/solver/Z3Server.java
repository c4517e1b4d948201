package strata.backends.solver;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The program that a {@link Z3Host} runs. It serves sessions on standard input and output, and ends with its input. */
public final class Z3Server {
    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));
    private final Map<Integer, Served> sessions = new HashMap<>();

    private Z3Server() {}

    public static void main(String[] arguments) {
        try {
            Z3Context.loadLibrary();
            new Z3Server().serve(new DataInputStream(new BufferedInputStream(System.in, 1 << 16)));
        } catch (IOException | SolverException ended) {
            // Not `exit`, under which the library would be torn down while queries run.
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve(DataInputStream in) throws IOException {
        HostMessage.of(HostMessage.Kind.READY, 0, "").write(out);
        rehearse();
        while (true) {
            HostMessage request = HostMessage.read(in);
            switch (request.kind()) {
                case OPEN -> sessions.put(request.session(), new Served(request.amount()));
                case SEND -> requireNonNull(sessions.get(request.session())).take(request);
                case CLOSE -> requireNonNull(sessions.remove(request.session())).end();
                case READY, OUTPUT, OUT_OF_TIME, OUT_OF_MEMORY, FAULT ->
                    throw new IOException("a reply came as a request");
            }
        }
    }

    /** The first query is slow, and strata is still reading its file. This also gives the launcher classes to archive. */
    private static void rehearse() {
        try (Z3Context context = new Z3Context(Long.MAX_VALUE)) {
            context.send("(push 1)(check-sat)", Duration.ofMinutes(1));
        }
    }

    /** One session, with the thread that waits for its answers. */
    private final class Served implements Runnable {
        private final BlockingQueue<HostMessage> requests = new LinkedBlockingQueue<>();
        private final Thread thread = new Thread(this);
        private final long memoryBytes;

        Served(long memoryBytes) {
            this.memoryBytes = memoryBytes;
            thread.start();
        }

        void take(HostMessage request) {
            requests.add(request);
        }

        /** Also cancels the query that is running. */
        void end() {
            thread.interrupt();
        }

        @Override
        public void run() {
            try (Z3Context context = new Z3Context(memoryBytes)) {
                while (true) {
                    reply(context, requests.take()).write(out);
                }
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            } catch (IOException | RuntimeException | Error e) {
                // Nobody must wait for an answer that will not come.
                Runtime.getRuntime().halt(1);
            }
        }

        private HostMessage reply(Z3Context context, HostMessage request) {
            try {
                return HostMessage.of(
                        HostMessage.Kind.OUTPUT,
                        request.session(),
                        context.send(request.text(), Duration.ofNanos(request.amount())));
            } catch (SolverException e) {
                return HostMessage.of(
                        switch (e.reason()) {
                            case TIME -> HostMessage.Kind.OUT_OF_TIME;
                            case MEMORY -> HostMessage.Kind.OUT_OF_MEMORY;
                            case FAULT -> HostMessage.Kind.FAULT;
                        },
                        request.session(),
                        String.valueOf(e.getMessage()));
            }
        }
    }
}
