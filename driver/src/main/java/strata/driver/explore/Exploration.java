package strata.driver.explore;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import strata.backends.limit.Deadline;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.search.Findings;
import strata.backends.machine.explorer.search.Search;
import strata.backends.machine.explorer.search.Strategy;
import strata.backends.machine.explorer.search.TraceReplayer;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.search.Inputs;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Story;
import strata.backends.machine.search.Trace;
import strata.backends.solver.Solvers;
import strata.driver.Solving;
import strata.driver.limit.Limits;
import strata.driver.verdict.Assumptions;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/**
 * Searches a concurrent program.
 *
 * @param directory where the program's relative paths start
 * @param progress hears of a long search about once a second
 */
public record Exploration(
        Set<CheckKind> kinds,
        SearchSetup.Deadlocks deadlocks,
        int processBound,
        Strategy strategy,
        Solving solving,
        Path directory,
        Consumer<Map<String, Long>> progress) {
    public static Exploration of(Set<CheckKind> kinds, Solving solving) {
        return new Exploration(
                kinds,
                SearchSetup.Deadlocks.ABSOLUTE,
                Integer.MAX_VALUE,
                Strategy.DEFAULT,
                solving,
                Path.of(""),
                counts -> {});
    }

    public Exploration {
        kinds = Set.copyOf(Lists.filter(
                List.copyOf(kinds), kind -> kind != CheckKind.DEADLOCK || deadlocks != SearchSetup.Deadlocks.NONE));
    }

    /** Checks every interleaving and every input. */
    public Report verify(String file, Program program, Deadline deadline) {
        return explore(file, program, deadline, (search, replay) -> {
                    search.run();
                    return Optional.empty();
                })
                .trusting(Assumptions.of(program));
    }

    /** Makes one run with random choices. */
    public Report run(String file, Program program, long seed, long fuel, Deadline deadline) {
        return explore(
                file,
                program,
                deadline,
                (search, replay) -> replay.tell(search.runOnce(seed, fuel), null)
                        .or(() -> {
                            throw new IllegalStateException("a run did not repeat");
                        }));
    }

    private Report explore(
            String file,
            Program program,
            Deadline deadline,
            BiFunction<Search, TraceReplayer, Optional<Story>> action) {
        Image image = new Image(program, kinds, directory);
        Findings findings = new Findings(strategy.errorBound());
        Range start = image.entry().procedure.place();
        try (Decider decider = decider(deadline)) {
            Optional<Story> run = Optional.empty();
            Watch watch = new Watch(deadline, () -> progress.accept(findings.statistics()));
            try {
                run = action.apply(
                        new Search(
                                image,
                                new SearchSetup(
                                        deadlocks, processBound, 1, null, 0, Inputs.SYMBOLIC, Map.of(), Set.of()),
                                strategy,
                                decider,
                                watch,
                                findings),
                        new TraceReplayer(image, decider, watch, TraceReplayer.Detail.OUTPUT));
            } catch (Watch.Reached limit) {
                findings.stop(start, limit.reason);
            } catch (OutOfMemoryError e) {
                findings.stop(start, Watch.OUT_OF_MEMORY);
            }
            List<Story> stories = run.filter(story ->
                            story.violation() != null && !findings.errors().isEmpty())
                    .map(List::of)
                    .orElseGet(() -> Lists.map(
                            findings.errors(),
                            found -> tell(
                                    found,
                                    new TraceReplayer(
                                            image,
                                            decider,
                                            new Watch(deadline, () -> {}),
                                            TraceReplayer.Detail.STEPS))));
            Map<String, Long> statistics = new TreeMap<>(findings.statistics());
            statistics.put("solverCalls", decider.calls());
            return new Verdicts(program, image, findings, run.isPresent())
                    .report(file, stories, statistics, run.map(Story::output).orElse(""));
        }
    }

    /** An error stands even if there is no time left to tell its story. */
    private static Story tell(Findings.Found found, TraceReplayer replay) {
        Story untold = new Story(found.trace(), List.of(), 0, Map.of(), "", found.violation(), Story.Truth.DOUBTFUL);
        try {
            return replay.tell(found.trace(), found.violation())
                    .filter(story ->
                            story.violation() != null && story.violation().isSameAs(found.violation()))
                    .orElse(untold);
        } catch (Watch.Reached limit) {
            return untold;
        }
    }

    /**
     * Runs a trace again.
     *
     * @throws Refusal if it is no run of the program
     */
    public Report replay(String file, Program program, Trace trace, boolean showsStates, Deadline deadline) {
        Image image = new Image(program, kinds, directory);
        try (Decider decider = decider(deadline)) {
            Story story = new TraceReplayer(
                            image,
                            decider,
                            new Watch(deadline, () -> {}),
                            showsStates ? TraceReplayer.Detail.STATES : TraceReplayer.Detail.OUTPUT)
                    .tell(trace, null)
                    .filter(told -> told.violation() != null)
                    .orElseThrow(() -> Refusal.of(
                            Code.STALE_TRACE,
                            Range.startOf(file),
                            "the trace's steps do not lead this program to an error; verify it again for a new trace"));
            return new Verdicts(program, image, new Findings(1), true)
                    .report(file, List.of(story), Map.of(), story.output());
        } catch (Watch.Reached limit) {
            throw Limits.outOfTime(file);
        }
    }

    private Decider decider(Deadline deadline) {
        return new Decider(
                () -> Objects.requireNonNullElseGet(solving.solver(), () -> Solvers.standard(reason -> {}))
                        .limitedTo(solving.memoryBytes()),
                solving.options(),
                () -> deadline.cap(solving.timeout()));
    }
}
