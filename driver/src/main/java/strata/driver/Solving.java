package strata.driver;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.backends.solver.AnswerCache;
import strata.backends.solver.Solver;

/**
 * How queries are answered.
 *
 * @param solver null for embedded Z3, or its fall-back where Z3 does not load
 * @param options SMT-LIB options, without the colon
 * @param timeout the limit for one query
 * @param memoryBytes the most that the solver may hold
 * @param slices whether checks are first tried with only the facts near them
 * @param cache the folder in which answers are kept between runs
 * @param cacheBytes the size beyond which its oldest answers are evicted
 */
public record Solving(
        @Nullable Solver solver,
        Map<String, String> options,
        Duration timeout,
        long memoryBytes,
        int workers,
        boolean stopsAtFirstError,
        boolean slices,
        Optional<Path> cache,
        long cacheBytes) {
    public static final Solving DEFAULT = new Solving(
            null,
            Map.of(),
            Duration.ofSeconds(10),
            4096L << 20,
            Runtime.getRuntime().availableProcessors(),
            false,
            true,
            Optional.empty());

    public Solving {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    public Solving(
            @Nullable Solver solver,
            Map<String, String> options,
            Duration timeout,
            long memoryBytes,
            int workers,
            boolean stopsAtFirstError,
            boolean slices,
            Optional<Path> cache) {
        this(
                solver,
                options,
                timeout,
                memoryBytes,
                workers,
                stopsAtFirstError,
                slices,
                cache,
                AnswerCache.DEFAULT_LIMIT);
    }

    public Solving cachingIn(Path folder) {
        return new Solving(
                solver,
                options,
                timeout,
                memoryBytes,
                workers,
                stopsAtFirstError,
                slices,
                Optional.of(folder),
                cacheBytes);
    }
}
