package strata.backends.machine.explorer.search;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.state.Canonical;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.state.StateText;
import strata.backends.machine.explorer.step.EnumeratingTape;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.step.Tape;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.search.Inputs;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Story;
import strata.backends.machine.search.Trace;
import strata.backends.machine.search.Violation;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;
import strata.dsl.meta.CheckKind;

/** Runs a trace again, on concrete inputs where the solver can give some. */
public final class TraceReplayer {
    private static final int MOST_INPUTS = 24;

    /** What to keep of a run besides its steps. */
    public enum Detail {
        STEPS,
        OUTPUT,
        STATES
    }

    private final Image image;
    private final Decider decider;
    private final Runnable heartbeat;
    private final Detail detail;

    private record Run(
            Narrator narrator, State end, @Nullable Violation violation) {}

    /** The program does not make the choices that the trace has. */
    private static final class Diverged extends RuntimeException {
        Diverged() {
            super(null, null, false, false);
        }
    }

    public TraceReplayer(Image image, Decider decider, Runnable heartbeat, Detail detail) {
        this.image = image;
        this.decider = decider;
        this.heartbeat = heartbeat;
        this.detail = detail;
    }

    /**
     * Tells a trace's story, unless it is no run of the program.
     *
     * @param expected the error that it is known to end in
     */
    public Optional<Story> tell(Trace trace, @Nullable Violation expected) {
        Run run = play(trace, expected == null ? -1 : expected.earlierTime()).orElse(null);
        if (run == null) {
            return Optional.empty();
        }
        Violation found = run.violation();
        if (expected == null && found != null && found.kind() == CheckKind.RACE) {
            return tell(trace, found);
        }
        List<Term> unknowns = run.narrator().unknowns.values().stream()
                .map(Narrator.Opened::value)
                .filter(value -> !value.isConstant())
                .toList();
        if (unknowns.isEmpty() && run.end().path().facts().isEmpty()) {
            return Optional.of(story(trace, run, Map.of(), Story.Truth.RUN));
        }
        Optional<Map<Term, Term>> model = decider.model(
                run.end().path(),
                Lists.filter(unknowns, unknown -> unknown.asUnknown().isPresent()));
        Story.Truth truth =
                model.isEmpty() || Decider.isApproximate(run.end().path()) ? Story.Truth.DOUBTFUL : Story.Truth.PROVED;
        return Optional.of(model.flatMap(values -> concretely(trace, values, found))
                .orElseGet(() -> story(trace, run, model.orElse(Map.of()), truth)));
    }

    private Optional<Story> concretely(Trace symbolic, Map<Term, Term> model, @Nullable Violation expected) {
        Map<Inputs.Unknown, Rational> given = new TreeMap<>(
                Comparator.comparingInt(Inputs.Unknown::number).thenComparingLong(Inputs.Unknown::offset));
        model.forEach((unknown, value) -> given.put(unknown.asUnknown().orElseThrow(), value.value()));
        SearchSetup setup = symbolic.setup();
        Trace trace = new Trace(
                setup.with(
                        setup.quantum(),
                        new Inputs(setup.inputs().seed(), given, setup.inputs().isUsual())),
                Lists.map(
                        symbolic.steps(),
                        step -> new Trace.Step(step.process(), step.picks(), List.of(), step.pause())));
        return play(trace, expected == null ? -1 : expected.earlierTime())
                .filter(run -> expected == null
                        || (run.violation() != null && run.violation().isSameAs(expected)))
                .map(run -> story(trace, run, Map.of(), Story.Truth.RUN));
    }

    private static Story story(Trace trace, Run run, Map<Term, Term> model, Story.Truth truth) {
        Map<String, String> inputs = new LinkedHashMap<>();
        for (Narrator.Opened opened : run.narrator().unknowns.values()) {
            Term value = model.getOrDefault(opened.value(), opened.value());
            if (value.isConstant() && !opened.name().isEmpty() && inputs.size() < MOST_INPUTS) {
                String name = opened.name();
                for (int copy = 2; inputs.containsKey(name); copy++) {
                    name = opened.name() + "#" + copy;
                }
                inputs.put(name, value.toString());
            }
        }
        Violation found = run.violation();
        Violation told = found == null || run.narrator().racer.isEmpty()
                ? found
                : new Violation(
                        found.kind(),
                        found.procedure(),
                        found.label(),
                        found.place(),
                        found.related(),
                        found.message() + " by " + run.narrator().racer,
                        found.earlierTime(),
                        run.narrator().placed(found.parties()));
        return new Story(
                trace,
                run.narrator().moments.stream()
                        .map(moment -> new Story.Moment(
                                moment.process(),
                                moment.place(),
                                List.copyOf(moment.changes()),
                                List.copyOf(moment.state()),
                                run.narrator().lane(moment.process())))
                        .toList(),
                run.narrator().omitted,
                inputs,
                run.narrator().output.toString(),
                told,
                truth);
    }

    private Optional<Run> play(Trace trace, long probe) {
        Narrator narrator = new Narrator(probe, detail != Detail.STEPS);
        Engine engine = new Engine(image, trace.setup(), decider, heartbeat, narrator);
        State state = engine.initial();
        StepResult result = StepResult.Plain.MOVED;
        try {
            for (Trace.Step step : trace.steps()) {
                if ((result != StepResult.Plain.MOVED && result != StepResult.Plain.BLOCKED)
                        || !engine.candidates(state).contains(step.process())) {
                    return Optional.empty();
                }
                State after = image.uses(Intrinsic.AWAIT) ? state.fork() : state;
                result = engine.step(after, step.process(), tape(step), Long.MAX_VALUE, null);
                state = result == StepResult.Plain.BLOCKED ? state.narrowedAs(after) : after;
                if (detail == Detail.STATES
                        && narrator.moments.getLast().state().isEmpty()) {
                    narrator.moments.getLast().state().addAll(StateText.describe(state));
                }
            }
        } catch (Diverged e) {
            return Optional.empty();
        }
        boolean goesOn = result == StepResult.Plain.MOVED || result == StepResult.Plain.BLOCKED;
        return result instanceof StepResult.Pruned && trace.setup().inputs().given() != null
                ? Optional.empty()
                : Optional.of(new Run(
                        narrator,
                        state,
                        result instanceof StepResult.Failed failed
                                ? failed.violation()
                                : goesOn ? errorIn(state, trace.setup()).orElse(null) : null));
    }

    private Optional<Violation> errorIn(State state, SearchSetup setup) {
        Engine engine = new Engine(image, setup, decider, heartbeat, null, state);
        return new Canonical(image, state)
                .collect(false)
                .or(() -> engine.candidates(state).stream().allMatch(process -> isBlocked(engine, state, process))
                        ? engine.deadlock(state)
                        : Optional.empty());
    }

    private static boolean isBlocked(Engine engine, State state, int process) {
        EnumeratingTape tape = new EnumeratingTape();
        do {
            if (!Attempt.on(engine, state.fork(), process, tape, 1, null).isBlocked()) {
                return false;
            }
        } while (tape.advance());
        return true;
    }

    private static Tape tape(Trace.Step step) {
        Iterator<Integer> picks = step.picks().iterator();
        Iterator<Boolean> branches = step.branches().iterator();
        return new Tape() {
            @Override
            public int pick(int alternatives) {
                int pick = picks.hasNext() ? picks.next() : -1;
                if (pick < 0 || pick >= alternatives) {
                    throw new Diverged();
                }
                return pick;
            }

            @Override
            public boolean branch() {
                if (!branches.hasNext()) {
                    throw new Diverged();
                }
                return branches.next();
            }

            @Override
            public OptionalLong pause() {
                return OptionalLong.of(step.pause());
            }
        };
    }
}
