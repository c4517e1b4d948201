package strata.backends.machine.explorer.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Story;
import strata.backends.machine.search.Trace;
import strata.backends.machine.search.Violation;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;

/** What a search has found and counted so far. */
public final class Findings {
    /** An error with the shortest trace to it that was seen. */
    public record Found(Violation violation, Trace trace) {}

    private final int errorBound;
    private final List<Found> errors = new ArrayList<>();
    private final Map<Range, StepResult.Cut> cuts = new LinkedHashMap<>();
    private final Map<Range, StepResult.Unsupported> unsupported = new LinkedHashMap<>();
    private final Map<String, Long> bounds = new TreeMap<>();
    private @Nullable Range pruned;

    /** The sources of which only some values have been tried. */
    final Set<String> sources = new TreeSet<>();

    /** Whether the search is trying further values, which it may give up at any time. */
    boolean isWidening;

    long statesSeen;
    long statesSaved;
    long transitions;
    long laps;

    /** Laps, with an allowance for each step. */
    long work;

    long mostProcesses;

    /** Whether some run got to the program's end, to a cycle or to a state that it cannot leave. */
    boolean hasRun;

    public Findings(int errorBound) {
        this.errorBound = errorBound;
    }

    public List<Found> errors() {
        return List.copyOf(errors);
    }

    public List<StepResult.Cut> cuts() {
        return List.copyOf(cuts.values());
    }

    public List<StepResult.Unsupported> unsupported() {
        return List.copyOf(unsupported.values());
    }

    public Map<String, Long> bounds() {
        return Collections.unmodifiableMap(bounds);
    }

    public List<String> sources() {
        return List.copyOf(sources);
    }

    /** An assumption at which a run ended, if every run ended at one. */
    public Optional<Range> contradiction() {
        return Optional.ofNullable(hasRun ? null : pruned);
    }

    public boolean hasEnoughErrors() {
        return errors.size() >= errorBound;
    }

    public Map<String, Long> statistics() {
        return new TreeMap<>(Map.of(
                "statesSeen",
                statesSeen,
                "statesSaved",
                statesSaved,
                "statesMatched",
                statesSeen - statesSaved,
                "transitions",
                transitions,
                "laps",
                laps,
                "mostProcesses",
                mostProcesses));
    }

    public void cut(Range place, String reason) {
        cuts.putIfAbsent(place, new StepResult.Cut(place, reason));
    }

    /** The whole search has reached a limit. */
    public void stop(Range place, String reason) {
        if (!isWidening) {
            cut(place, reason);
        }
    }

    /** Counts what a search with findings of its own has done. */
    void count(Findings other) {
        statesSeen += other.statesSeen;
        statesSaved += other.statesSaved;
        transitions += other.transitions;
        laps += other.laps;
        hasRun |= other.hasRun;
    }

    void bound(String name, long limit, BinaryOperator<Long> merge) {
        bounds.merge(name, limit, merge);
    }

    void note(StepResult result, Engine engine, @Nullable TracePrefix path) {
        sources.addAll(engine.notes().sources);
        engine.notes().bounds.forEach((name, limit) -> bounds.merge(name, limit, Math::max));
        engine.notes().excuses.forEach(this::cut);
        hasRun |= result != StepResult.Plain.MOVED
                && result != StepResult.Plain.BLOCKED
                && !(result instanceof StepResult.Pruned);
        switch (result) {
            case StepResult.Failed(Violation violation) -> error(violation, engine, engine.state(), path);
            case StepResult.Cut cut -> cuts.putIfAbsent(cut.place(), cut);
            case StepResult.Unsupported refused -> unsupported.putIfAbsent(refused.place(), refused);
            case StepResult.Pruned(Range place) -> pruned = place;
            case StepResult.Plain plain -> {}
        }
    }

    /** An error on a path that the solver could not decide counts only if some values reproduce it. */
    void error(Violation violation, Engine engine, State state, @Nullable TracePrefix path) {
        hasRun = true;
        if (violation.kind() != CheckKind.RACE && isStretched(engine.setup())) {
            return;
        }
        Found found = new Found(violation, TracePrefix.trace(engine.setup(), path));
        if (state.isDoubtful() && !isReal(found, engine.image(), engine.decider(), engine.heartbeat())) {
            cut(
                    violation.place(),
                    "the solver gave up on whether a check of kind `"
                            + violation.kind().id() + "` fails here");
        } else {
            add(found);
        }
    }

    static boolean isReal(Found found, Image image, Decider decider, Runnable heartbeat) {
        return new TraceReplayer(image, decider, heartbeat, TraceReplayer.Detail.STEPS)
                .tell(found.trace(), found.violation())
                .filter(story -> story.truth() != Story.Truth.DOUBTFUL)
                .isPresent();
    }

    void add(Found found) {
        for (int i = 0; i < errors.size(); i++) {
            if (errors.get(i).violation().isSameAs(found.violation())) {
                if (found.trace().steps().size() < errors.get(i).trace().steps().size()) {
                    errors.set(i, found);
                }
                return;
            }
        }
        if (!hasEnoughErrors()) {
            errors.add(found);
        }
    }

    private static boolean isStretched(SearchSetup setup) {
        return setup.reassignment() != null && setup.reassignment().stretchesSchedules();
    }
}
