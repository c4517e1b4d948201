package strata.backends.solver;

import static java.util.stream.Collectors.joining;

import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.io.StringReader;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** A pure-Java solver. It knows no strings and no non-linear arithmetic. */
record EmbeddedSmtInterpol(long memoryBytes) implements Solver {
    EmbeddedSmtInterpol() {
        this(Long.MAX_VALUE);
    }

    @Override
    public Solver limitedTo(long bytes) {
        return new EmbeddedSmtInterpol(bytes);
    }

    @Override
    public String name() {
        return "smtinterpol";
    }

    @Override
    public Session open() {
        return new InterpolSession(memoryBytes);
    }

    private static long heapInUse() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static final class InterpolSession implements Session {
        private final AtomicBoolean stop = new AtomicBoolean();
        private final Watchdog watchdog;
        private final StringBuilder output = new StringBuilder();
        private final ParseEnvironment parser;

        InterpolSession(long memoryBytes) {
            // It shares Java's heap, so what counts is how much that has grown.
            long before = heapInUse();
            watchdog = new Watchdog(() -> stop.set(true), () -> heapInUse() - before > memoryBytes);
            DefaultLogger logger = new DefaultLogger();
            OptionMap options = new OptionMap(logger, true);
            options.set(":verbosity", 0);
            SMTInterpol solver = new SMTInterpol(stop::get, options);
            logger.setLoglevel(DefaultLogger.LOGLEVEL_OFF);
            parser = new ParseEnvironment(solver, options) {
                @Override
                public void printSuccess() {}

                @Override
                public void printError(String message) {
                    throw SolverException.failure(message, null);
                }

                @Override
                public void printUnsupported() {
                    throw SolverException.failure("unsupported command or theory", null);
                }

                @Override
                public void printResponse(Object response) {
                    output.append(
                                    response instanceof Map<?, ?> values
                                            ? values.entrySet().stream()
                                                    .map(entry -> "(" + entry.getKey() + " " + entry.getValue() + ")")
                                                    .collect(joining(" ", "(", ")"))
                                            : response)
                            .append('\n');
                }
            };
        }

        @Override
        public String send(String commands, Duration limit) {
            return watchdog.guard(limit, () -> {
                output.setLength(0);
                try {
                    parser.parseStream(new StringReader(commands), "query");
                } catch (RuntimeException | AssertionError e) {
                    throw SolverException.failure(String.valueOf(e.getMessage()), e);
                }
                return output.toString();
            });
        }

        @Override
        public void close() {
            watchdog.close(() -> {});
        }
    }
}
