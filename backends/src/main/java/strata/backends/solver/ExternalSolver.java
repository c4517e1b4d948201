package strata.backends.solver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Lists;

/** An executable that reads SMT-LIB on its standard input and answers as it goes. */
record ExternalSolver(Path executable, long memoryBytes) implements Solver {
    ExternalSolver(Path executable) {
        this(executable, Long.MAX_VALUE);
    }

    @Override
    public Solver limitedTo(long bytes) {
        return new ExternalSolver(executable, bytes);
    }

    @Override
    public String name() {
        return executable.getFileName().toString();
    }

    @Override
    public String identity() {
        File file = executable.toFile();
        return name() + " " + file.length() + " " + file.lastModified();
    }

    private boolean isZ3() {
        return name().startsWith("z3");
    }

    @Override
    public String options() {
        return "(set-option :print-success false)\n" + (isZ3() ? Z3Dialect.OPTIONS : "");
    }

    @Override
    public String workarounds() {
        return isZ3() ? Z3Dialect.WORKAROUNDS : "";
    }

    @Override
    public String searchCommand(boolean beyondTriggers) {
        return isZ3() ? Z3Dialect.search(beyondTriggers) : Solver.super.searchCommand(beyondTriggers);
    }

    @Override
    public String algebraCommand() {
        return isZ3() ? Z3Dialect.algebra() : Solver.super.algebraCommand();
    }

    List<String> arguments() {
        if (name().startsWith("cvc")) {
            // Since 1.2.1 cvc5 takes constant arrays only with `--arrays-exp`.
            return List.of("--lang=smt2", "--incremental", "--strings-exp", "--arrays-exp", "--quiet");
        }
        return isZ3() ? List.of("-in") : name().startsWith("yices") ? List.of("--incremental") : List.of();
    }

    @Override
    public Session open() {
        try {
            return new SolverProcess(Lists.concat(List.of(executable.toString()), arguments()), memoryBytes);
        } catch (IOException e) {
            throw SolverException.failure("cannot start " + executable + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Map<String, String> preludeOptions() {
        return isZ3() ? Z3Dialect.FOR_PRELUDES : Map.of();
    }
}
