import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import strata.backends.smt.Script;
import strata.backends.solver.Solver;
import strata.backends.solver.SolverSetup;
import strata.backends.solver.Solvers;

/** Prints the seconds that embedded Z3 takes, on one core, for the scripts that {@code --vc-directory} saved in a folder. */
public final class SolverAlone {
    private SolverAlone() {}

    public static void main(String[] arguments) throws IOException {
        List<String> scripts = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.sorted().toList()) {
                scripts.add(Files.readString(file).substring(Script.PRELUDE.length()));
            }
        }
        SolverSetup setup = new SolverSetup(Solvers.named("z3").orElseThrow(), Map.of());
        try (Solver.Session session = setup.solver().open()) {
            long start = System.nanoTime();
            session.send(setup.opening() + String.join("", scripts), Duration.ofMinutes(10));
            System.out.printf(Locale.ROOT, "%.2f%n", (System.nanoTime() - start) / 1e9);
        }
    }
}
