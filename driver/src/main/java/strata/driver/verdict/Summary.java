package strata.driver.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import strata.backends.solver.AnswerCache;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Diagnostic;

/** Sums a verification's results up in its report. */
public final class Summary {
    private Summary() {}

    public static Report of(
            String file,
            Program passive,
            List<Evidence> evidence,
            List<CheckResult> results,
            List<Diagnostic> said,
            Optional<AnswerCache> cache) {
        List<Diagnostic> diagnostics = new ArrayList<>(said);
        cache.flatMap(AnswerCache::problem)
                .ifPresent(problem -> diagnostics.add(Caveats.unwritableCache(file, problem)));
        if (results.isEmpty()) {
            diagnostics.add(Caveats.nothingToCheck(file));
        }
        Map<String, Long> bounds = bounds(passive, results);
        Status status = diagnostics.stream().anyMatch(Diagnostic::isError)
                ? Status.UNSUPPORTED
                : Status.of(results, !bounds.isEmpty());
        long queries =
                evidence.stream().mapToLong(each -> each.answers().size()).sum();
        Map<String, Long> stats = new TreeMap<>(Map.of("checks", (long) results.size(), "queries", queries));
        cache.ifPresent(answers -> stats.putAll(Map.of("cacheHits", answers.hits(), "cacheMisses", answers.misses())));
        return new Report(file, status, results, diagnostics.stream().distinct().toList(), bounds, stats, Map.of());
    }

    private static Map<String, Long> bounds(Program passive, List<CheckResult> results) {
        Map<String, Long> bounds = new TreeMap<>();
        Stream.concat(
                        passive.procedures().stream()
                                .flatMap(procedure -> procedure.metadata().marks(Key.BEHIND).stream()),
                        results.stream().flatMap(result -> result.marks().stream()))
                .map(Mark::bound)
                .filter(Objects::nonNull)
                .forEach(bound -> bounds.merge(bound.name(), bound.limit(), Math::min));
        return bounds;
    }
}
