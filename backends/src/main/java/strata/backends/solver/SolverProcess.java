package strata.backends.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.backends.limit.ExitGuard;

/** A session with a solver in a process of its own, which outlives neither the session nor strata. */
final class SolverProcess implements Solver.Session {
    private static final String END = "strata-end-of-answer";
    private static final Pattern RESIDENT_KILOBYTES = Pattern.compile("VmRSS:\\s*(\\d+)");

    private final ExitGuard guard;
    private final Process process;
    private final Writer input;
    private final BufferedReader output;
    private final Watchdog watchdog;
    // Reading and writing each block, and either can wait for the other.
    private final ExecutorService writer =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory());

    SolverProcess(List<String> command, long memoryBytes) throws IOException {
        CompletableFuture<Process> started = new CompletableFuture<>();
        guard = new ExitGuard(() -> started.thenAccept(SolverProcess::kill)
                .exceptionally(notStarted -> null)
                .join());
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException | RuntimeException e) {
            started.completeExceptionally(e);
            guard.close();
            throw e;
        }
        started.complete(process);
        input = process.outputWriter(UTF_8);
        output = process.inputReader(UTF_8);
        watchdog = new Watchdog(() -> kill(process), () -> memoryInUse() > memoryBytes);
    }

    @Override
    public String send(String commands, Duration limit) {
        Future<Writer> written = writer.submit(() -> {
            input.append(commands).append("\n(echo \"" + END + "\")\n").flush();
            return input;
        });
        return watchdog.guard(limit, () -> {
            try {
                String answer = readAnswer();
                written.get();
                return answer;
            } catch (IOException | ExecutionException | InterruptedException e) {
                throw SolverException.failure(String.valueOf(e.getMessage()), e);
            }
        });
    }

    private String readAnswer() throws IOException {
        StringBuilder answer = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.strip().equals(END) || line.strip().equals('"' + END + '"')) {
                return answer.toString();
            }
            answer.append(line).append('\n');
        }
        throw new IOException("the solver stopped" + (answer.isEmpty() ? "" : " after: " + answer));
    }

    /** The executable may be a script that starts the real solver. */
    private long memoryInUse() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .mapToLong(SolverProcess::residentBytes)
                .sum();
    }

    /** Zero where the system does not say, or the process has ended. */
    private static long residentBytes(ProcessHandle process) {
        try {
            Matcher size = RESIDENT_KILOBYTES.matcher(
                    Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return size.find() ? Long.parseLong(size.group(1)) << 10 : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    private static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill(process);
        watchdog.close(writer::shutdownNow);
        guard.close();
    }
}
