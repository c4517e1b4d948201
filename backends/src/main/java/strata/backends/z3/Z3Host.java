package strata.backends.z3;

import com.microsoft.z3.Z3Exception;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import strata.backends.limit.ExitGuard;

/** A JVM of its own in which Z3 runs. It ends when this process does, since its input then ends. */
public final class Z3Host {
    /** The system property in which the launcher gives the option that names an archive of the server's classes. */
    private static final String ARCHIVE_PROPERTY = "strata.hostArchive";

    private static final Duration START_LIMIT = Duration.ofSeconds(30);
    /** The server needs little of Java, and a crash of it is to leave no files. */
    private static final List<String> JAVA_OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:ArchiveRelocationMode=0",
            "-Xms8m",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "--enable-native-access=ALL-UNNAMED");

    private final Process process;
    private final DataOutputStream requests;
    /** An empty reply says that the process has died. */
    private final Map<Integer, CompletableFuture<Optional<HostMessage>>> awaited = new ConcurrentHashMap<>();

    private final CompletableFuture<Optional<HostMessage>> ready = expect(0);

    private int lastSession;
    private int openSessions;
    private boolean retired;
    private volatile boolean dead;

    private Z3Host(Process process) {
        this.process = process;
        requests = new DataOutputStream(process.getOutputStream());
    }

    /** Empty if no process starts, or Z3's library does not load in it. */
    public static Optional<Z3Host> start() {
        return launch().filter(Z3Host::becomesReady);
    }

    /** Does not wait for the process, which may yet fail to load Z3. */
    static Optional<Z3Host> launch() {
        Z3Host host;
        // While strata is ending this waits, so that a host which Ctrl-C ended is not reported as a crash.
        ExitGuard guard = new ExitGuard(() -> {});
        try (guard) {
            ProcessBuilder builder = new ProcessBuilder(command()).redirectError(ProcessBuilder.Redirect.DISCARD);
            // A debugger or an agent in these is meant for strata itself.
            builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
            // The launcher's choice for Java would make the solvers' threads wait for each other.
            builder.environment().remove("MALLOC_ARENA_MAX", "1");
            host = new Z3Host(builder.start());
        } catch (IOException e) {
            return Optional.empty();
        }
        Thread.ofPlatform().daemon().name("z3-host").start(host::listen);
        return Optional.of(host);
    }

    boolean becomesReady() {
        if (ready.completeOnTimeout(Optional.empty(), START_LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join()
                .isEmpty()) {
            kill();
        }
        return !dead;
    }

    private static List<String> command() throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(JAVA_OPTIONS);
        Optional.ofNullable(System.getProperty(ARCHIVE_PROPERTY)).ifPresent(words::add);
        Optional.ofNullable(System.getProperty(NativeLibrary.FOLDER_PROPERTY))
                .ifPresent(folder -> words.add("-D" + NativeLibrary.FOLDER_PROPERTY + "=" + folder));
        words.add("-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"));
        words.addAll(List.of(
                "-cp",
                String.join(
                        File.pathSeparator,
                        new LinkedHashSet<>(List.of(home(Z3Server.class), home(Z3Exception.class)))),
                Z3Server.class.getName()));
        return words;
    }

    /** The jar or folder from which a class was loaded. */
    private static String home(Class<?> type) throws IOException {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null || !source.getLocation().getProtocol().equals("file")) {
            throw new IOException(type + " is not in a file of its own");
        }
        try {
            return Path.of(source.getLocation().toURI()).toString();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private void listen() {
        try (DataInputStream replies = new DataInputStream(process.getInputStream())) {
            while (true) {
                HostMessage reply = HostMessage.read(replies);
                Optional.ofNullable(awaited.remove(reply.session()))
                        .ifPresent(each -> each.complete(Optional.of(reply)));
            }
        } catch (IOException ended) {
            kill();
        }
    }

    private CompletableFuture<Optional<HostMessage>> expect(int session) {
        CompletableFuture<Optional<HostMessage>> reply = new CompletableFuture<>();
        awaited.put(session, reply);
        return dead ? CompletableFuture.completedFuture(Optional.empty()) : reply;
    }

    synchronized boolean takesSessions() {
        return !dead && !retired;
    }

    /** Gives the session's number. */
    public int open(long memoryBytes) {
        int session;
        synchronized (this) {
            session = ++lastSession;
            openSessions++;
        }
        tell(new HostMessage(HostMessage.Kind.OPEN, session, memoryBytes, ""));
        return session;
    }

    /** The reply, which is empty if the process dies first. */
    public Future<Optional<HostMessage>> send(int session, String commands, Duration limit) {
        CompletableFuture<Optional<HostMessage>> reply = expect(session);
        tell(new HostMessage(HostMessage.Kind.SEND, session, limit.toNanos(), commands));
        return reply;
    }

    public void close(int session) {
        awaited.remove(session);
        tell(HostMessage.of(HostMessage.Kind.CLOSE, session, ""));
        synchronized (this) {
            if (--openSessions == 0 && retired) {
                kill();
            }
        }
    }

    /** Has the process end with the last of its open sessions. */
    public synchronized void retire() {
        retired = true;
    }

    private void tell(HostMessage request) {
        try {
            request.write(requests);
        } catch (IOException e) {
            kill();
        }
    }

    public void kill() {
        dead = true;
        process.toHandle().destroyForcibly();
        awaited.values().forEach(reply -> reply.complete(Optional.empty()));
    }
}
