package strata.backends.solver;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import strata.backends.smt.Script;

/**
 * A solver with all that one verification tells it.
 *
 * @param options the user's SMT-LIB options, without the colon
 * @param cache where answers are kept, if anywhere
 */
public record SolverSetup(Solver solver, Map<String, String> options, Optional<AnswerCache> cache) {
    public SolverSetup(Solver solver, Map<String, String> options) {
        this(solver, options, Optional.empty());
    }

    /** With the solver's options for a prelude, under the user's. */
    public SolverSetup forPrelude() {
        Map<String, String> all = new LinkedHashMap<>(solver.preludeOptions());
        all.putAll(options);
        return new SolverSetup(solver, all, cache);
    }

    /** The commands that open every session. */
    public String opening() {
        return solver.workarounds() + settings();
    }

    private String settings() {
        return solver.options()
                + options.entrySet().stream()
                        .map(option -> "(set-option :" + option.getKey() + " " + option.getValue() + ")\n")
                        .collect(joining())
                + Script.PRELUDE;
    }

    /** What remembers the answers to one script. */
    Memo memo() {
        return cache.<Memo>map(answers -> new CachedScript(answers, solver.identity() + "\n" + settings()))
                .orElse(Memo.NONE);
    }
}
