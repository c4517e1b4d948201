package strata.driver.confirm;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Refusal;

/** A large quantitative procedure is solved in one piece. Only if that fails is it worth a second run, with a check for each cause. */
public final class DeferredBlame {
    private static final Duration LIMIT = Duration.ofSeconds(10);

    private DeferredBlame() {}

    /** The report of the second run, if there is one and it decides all that the first did. */
    public static Report settle(
            Report first,
            Program program,
            Program passive,
            Deadline deadline,
            BiFunction<Program, Deadline, Report> verify) {
        Set<String> failed = failing(first);
        failed.retainAll(Lists.map(
                Lists.filter(passive.procedures(), each -> each.metadata().has(Key.BLAME_DEFERRED)), Procedure::owner));
        if (failed.isEmpty()
                || program.procedures().stream()
                        .anyMatch(each -> each.metadata().has(Key.BLAME))) {
            return first;
        }
        try {
            Report second = verify.apply(
                    program.mapProcedures(each -> failed.contains(each.owner())
                            ? each.withMetadata(each.metadata().with(Key.BLAME))
                            : each),
                    deadline.within(LIMIT));
            return failing(second).equals(failing(first)) && open(second) <= open(first) ? second : first;
        } catch (Refusal tooLarge) {
            return first;
        }
    }

    private static Set<String> failing(Report report) {
        return report.results().stream()
                .filter(result -> result.verdict() == Verdict.FAIL)
                .map(result -> result.id().procedure())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static long open(Report report) {
        return report.results().stream()
                .filter(result -> result.verdict() == Verdict.UNKNOWN)
                .count();
    }
}
