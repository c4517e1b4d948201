package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import strata.backends.limit.Deadline;
import strata.backends.machine.explorer.search.Strategy;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Trace;
import strata.driver.explore.Exploration;
import strata.driver.verdict.Report;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** What the commands do with a concurrent program. */
final class Exploring {
    private static final Set<Flag> UNHEEDED = EnumSet.of(
            Flag.PASS,
            Flag.PASSES,
            Flag.PROCEDURES,
            Flag.FUNCTIONS,
            Flag.CHECK_MODE,
            Flag.UNROLL,
            Flag.VC_DIRECTORY,
            Flag.SHARD,
            Flag.ENTRY,
            Flag.CHOOSE,
            Flag.KEEP_GOING);

    private final Arguments arguments;
    private final Console console;
    private final Exploration exploration;
    private Consumer<String> progress = text -> {};

    Exploring(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        Strategy strategy = new Strategy(
                arguments.count(Flag.ERROR_BOUND, 1).orElse(1),
                arguments.has(Flag.MIN),
                !arguments.has(Flag.NO_REDUCE),
                arguments.count(Flag.MAX_DEPTH, 1).orElse(Integer.MAX_VALUE),
                optional(arguments.number(Flag.THREADS, 1, 1024).map(Long::intValue)),
                arguments.last(Flag.SCHEDULES).equals(Optional.of("all"))
                        ? OptionalInt.of(0)
                        : optional(arguments.count(Flag.SCHEDULES, 1)),
                arguments.has(Flag.ALL_VALUES));
        exploration = new Exploration(
                Settings.questions(arguments).kinds(),
                SearchSetup.Deadlocks.valueOf(arguments.word(Flag.DEADLOCK).toUpperCase(Locale.ROOT)),
                arguments.count(Flag.PROC_BOUND, 1).orElse(Integer.MAX_VALUE),
                strategy,
                Settings.solving(arguments, console.directory()),
                console.directory(),
                this::showProgress);
    }

    private static OptionalInt optional(Optional<Integer> count) {
        return count.map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    /** @throws Refusal if a flag is for the other kind of program, and would go unheeded */
    void checkFlags(String file, boolean isConcurrent) {
        for (Arguments.Given given : arguments.flags()) {
            if (isConcurrent ? UNHEEDED.contains(given.flag()) : given.flag().group == Flag.Group.EXPLORING) {
                throw Refusal.of(
                        Code.USAGE,
                        Range.startOf(file),
                        given.flag() + (isConcurrent ? " does not apply to" : " applies only to")
                                + " C, CIVL-C and concurrent Core, which the explorer checks");
            }
        }
    }

    Report verify(String file, Loading.Subject subject, Deadline deadline, Progress line) {
        long start = System.nanoTime();
        progress = line::say;
        line.say("searching");
        Report report = exploration.verify(file, subject.program(), deadline);
        line.close();
        if (arguments.has(Flag.STATS)) {
            console.err()
                    .println(describe(report.stats()) + ", milliseconds "
                            + Duration.ofNanos(System.nanoTime() - start).toMillis() + ", heapMegabytes "
                            + (Runtime.getRuntime().totalMemory() >> 20));
        }
        arguments.last(Flag.TRACE).ifPresent(target -> new Traces(arguments, console).save(report, subject, target));
        return report;
    }

    Report run(String file, Program program, long fuel, Deadline deadline) {
        return exploration.run(
                file, program, arguments.number(Flag.SEED, 0, Long.MAX_VALUE).orElse(0L), fuel, deadline);
    }

    private void showProgress(Map<String, Long> counts) {
        progress.accept("searching: " + counts.get("statesSaved") + " states, " + counts.get("transitions") + " steps, "
                + counts.get("laps") + " laps");
    }

    private static String describe(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getKey() + " " + count.getValue())
                .collect(joining(", "));
    }

    Report replay(String file, Program program, Trace trace, boolean showsStates, Deadline deadline) {
        return exploration.replay(file, program, trace, showsStates, deadline);
    }
}
