package strata.driver.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import strata.backends.limit.Deadline;
import strata.backends.machine.concurrent.Setup;
import strata.backends.machine.search.Story;
import strata.backends.machine.search.Strategy;
import strata.driver.explore.Exploration;
import strata.driver.explore.TraceFile;
import strata.driver.report.Excerpts;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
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
                        : optional(arguments.count(Flag.SCHEDULES, 1)));
        exploration = new Exploration(
                Settings.questions(arguments).kinds(),
                Setup.Deadlocks.valueOf(arguments.word(Flag.DEADLOCK).toUpperCase(Locale.ROOT)),
                arguments.count(Flag.PROC_BOUND, 1).orElse(Integer.MAX_VALUE),
                strategy,
                Settings.solving(arguments, console.directory()),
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

    Report verify(String file, Program program, Deadline deadline, Progress line) {
        long start = System.nanoTime();
        progress = line::say;
        line.say("searching");
        Report report = exploration.verify(file, program, deadline);
        line.close();
        if (arguments.has(Flag.STATS)) {
            console.err()
                    .println(describe(report.stats()) + ", milliseconds "
                            + Duration.ofNanos(System.nanoTime() - start).toMillis() + ", heapMegabytes "
                            + (Runtime.getRuntime().totalMemory() >> 20));
        }
        arguments.last(Flag.TRACE).ifPresent(target -> save(report, program, target));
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

    /** The first error's trace gets the name, and each later one a number after it. */
    private void save(Report report, Program program, String target) {
        List<String> words =
                new ArrayList<>(List.of(requireNonNull(arguments.command()).id()));
        arguments.flags().stream()
                .filter(given -> isSaved(given.flag()))
                .forEach(given -> words.add("--" + given.flag().id + "=" + given.value()));
        if (arguments.command() != Command.COMPARE) {
            words.addAll(List.of("--", report.file()));
        }
        int count = 0;
        for (CheckResult result : report.results()) {
            if (result.confirmation() instanceof Confirmation.Traced(Story story)) {
                console.write(
                        ++count == 1 ? target : target + "." + count,
                        new TraceFile(words, TraceFile.digest(program), story.trace()).text());
            }
        }
    }

    /** Reads a trace, and the program that it names. */
    Report replay(String file, Excerpts excerpts, Deadline deadline) {
        TraceFile saved = TraceFile.read(console.read(file));
        Arguments original = original(saved, file);
        Loading loading = new Loading(original, console, excerpts);
        String subject = original.subjects().getFirst();
        Program program = original.command() == Command.COMPARE
                ? loading.comparison()
                : loading.lower(subject, loading.input(subject));
        if (!TraceFile.digest(program).equals(saved.program())) {
            throw Refusal.of(
                    Code.STALE_TRACE,
                    Range.startOf(file),
                    "`" + subject + "` has changed since this trace was saved; verify it again for a new trace");
        }
        return new Exploring(original, console)
                .exploration.replay(subject, program, saved.trace(), arguments.has(Flag.STATES), deadline);
    }

    /** A trace names a program, and must not be able to name a solver to start or a file to write. */
    private static Arguments original(TraceFile saved, String file) {
        Refusal damaged = Refusal.of(Code.UNREADABLE, Range.startOf(file), "the trace's arguments name no program");
        try {
            Arguments original = Arguments.parse(saved.arguments());
            if (original.subjects().size() != 1
                    || !original.flags().stream().allMatch(given -> isSaved(given.flag()))) {
                throw damaged;
            }
            return original;
        } catch (UsageException e) {
            throw damaged;
        }
    }

    private static boolean isSaved(Flag flag) {
        return flag.shapesProgram()
                || Set.of(Flag.INPUT, Flag.SPEC, Flag.IMPL, Flag.DEADLOCK).contains(flag);
    }
}
