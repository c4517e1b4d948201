package strata.driver.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.backends.machine.search.Story;
import strata.driver.explore.TraceFile;
import strata.driver.report.Excerpts;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Report;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Saves traces with the arguments that give their program, and replays them. */
record Traces(Arguments arguments, Console console) {
    /** The first error's trace gets the name, and each later one a number after it. */
    void save(Report report, Loading.Subject subject, String target) {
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
                        TraceFile.of(words, subject.program(), subject.essence().get(), story.trace())
                                .text());
            }
        }
    }

    /** Reads a trace, and the program that it names. */
    Report replay(String file, Excerpts excerpts, Deadline deadline) {
        TraceFile saved = TraceFile.read(console.read(file));
        Arguments original = original(saved, file);
        Loading loading = new Loading(original, console, excerpts);
        String subject = original.subjects().getFirst();
        Loading.Subject loaded = original.command() == Command.COMPARE ? loading.comparison() : load(loading, subject);
        if (!saved.isOf(loaded.program(), loaded.essence().get())) {
            throw Refusal.of(
                    Code.STALE_TRACE,
                    Range.startOf(file),
                    "`" + subject + "` has changed since this trace was saved; verify it again for a new trace");
        }
        return new Exploring(original, console)
                .replay(subject, loaded.program(), saved.trace(), arguments.has(Flag.STATES), deadline);
    }

    private static Loading.Subject load(Loading loading, String file) {
        Loading.Input input = loading.input(file);
        return loading.subject(loading.lower(file, input), input);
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
