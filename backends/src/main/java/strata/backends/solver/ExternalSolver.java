package strata.backends.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import strata.dsl.ir.Lists;

/** An executable that reads SMT-LIB on its standard input and answers as it goes. */
record ExternalSolver(Path executable) implements Solver {
    private static final String END = "strata-end-of-answer";

    @Override
    public String name() {
        return executable.getFileName().toString();
    }

    private boolean isZ3() {
        return name().startsWith("z3");
    }

    @Override
    public String options() {
        return "(set-option :print-success false)\n" + (isZ3() ? Z3Dialect.OPTIONS : "");
    }

    @Override
    public String searchCommand(boolean beyondTriggers) {
        return isZ3() ? Z3Dialect.search(beyondTriggers) : Solver.super.searchCommand(beyondTriggers);
    }

    private List<String> arguments() {
        if (name().startsWith("cvc")) {
            return List.of("--lang=smt2", "--incremental", "--strings-exp", "--quiet");
        }
        return isZ3() ? List.of("-in") : name().startsWith("yices") ? List.of("--incremental") : List.of();
    }

    @Override
    public Session open() {
        try {
            return new ProcessSession(new ProcessBuilder(Lists.concat(List.of(executable.toString()), arguments()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start());
        } catch (IOException e) {
            throw SolverException.failure("cannot start " + executable + ": " + e.getMessage(), e);
        }
    }

    private static final class ProcessSession implements Session {
        private final Process process;
        private final Writer input;
        private final BufferedReader output;
        // Reading and writing each block, and either can wait for the other, so both leave the caller's thread.
        private final ExecutorService threads =
                Executors.newFixedThreadPool(2, Thread.ofPlatform().daemon().factory());

        ProcessSession(Process process) {
            this.process = process;
            input = process.outputWriter(UTF_8);
            output = process.inputReader(UTF_8);
        }

        @Override
        public String send(String commands, Duration limit) {
            Future<Writer> written = threads.submit(() -> {
                input.append(commands).append("\n(echo \"" + END + "\")\n").flush();
                return input;
            });
            try {
                String answer = threads.submit(this::readAnswer).get(limit.toNanos(), TimeUnit.NANOSECONDS);
                written.get(limit.toNanos(), TimeUnit.NANOSECONDS);
                return answer;
            } catch (TimeoutException e) {
                throw SolverException.timeout();
            } catch (ExecutionException e) {
                throw SolverException.failure(
                        String.valueOf(
                                Objects.requireNonNullElse(e.getCause(), e).getMessage()),
                        e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw SolverException.failure("interrupted", e);
            }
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

        @Override
        public void close() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.toHandle().destroyForcibly();
            threads.shutdownNow();
        }
    }
}
