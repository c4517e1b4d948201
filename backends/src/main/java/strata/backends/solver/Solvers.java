package strata.backends.solver;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.backends.z3.Z3Hosts;

/** Finds solvers by name. */
public final class Solvers {
    private Solvers() {}

    /** Embedded Z3, or SMTInterpol if Z3's library does not load here; the reason then goes to the consumer. */
    public static Solver standard(Consumer<String> whyNotZ3) {
        return orFallback(new EmbeddedZ3(), whyNotZ3);
    }

    /** Starts embedded Z3 in the background, as that takes as long as reading a small file. */
    public static void warmUp() {
        Thread.ofPlatform().daemon().start(Z3Hosts.SHARED::current);
    }

    /**
     * Ends the processes of embedded Z3 for good. A JVM that exits without this call waits 0.3 s for the threads that
     * listen to them.
     */
    public static void stop() {
        Z3Hosts.SHARED.stop();
        Z3Hosts.GUESSING.stop();
    }

    static Solver orFallback(Solver preferred, Consumer<String> reason) {
        try {
            preferred.probe();
            return preferred;
        } catch (SolverException e) {
            reason.accept(String.valueOf(e.getMessage()));
            return new EmbeddedSmtInterpol();
        }
    }

    /** {@code z3} and {@code smtinterpol} are the embedded solvers; anything else is an executable, by path or on the PATH. */
    public static Optional<Solver> named(String name) {
        return switch (name) {
            case "z3" -> Optional.of(new EmbeddedZ3());
            case "smtinterpol" -> Optional.of(new EmbeddedSmtInterpol());
            default -> executable(name).map(ExternalSolver::new);
        };
    }

    private static Optional<Path> executable(String name) {
        Stream<String> folders = name.contains("/") || name.contains(File.separator)
                ? Stream.of("")
                : Pattern.compile(File.pathSeparator)
                        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""));
        try {
            return folders.flatMap(folder -> Stream.of(Path.of(folder, name), Path.of(folder, name + ".exe")))
                    .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                    .findFirst()
                    .map(Path::toAbsolutePath);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
