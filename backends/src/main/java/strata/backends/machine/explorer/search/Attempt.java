package strata.backends.machine.explorer.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.EnumeratingTape;
import strata.backends.machine.explorer.step.Footprint;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.search.Trace;

/** One way of taking a step, tried on a copy of the state. */
record Attempt(StepResult result, State after, Trace.Step step) {
    static Attempt on(
            Engine engine,
            State state,
            int process,
            EnumeratingTape tape,
            long patience,
            @Nullable Footprint footprint) {
        StepResult result = engine.step(state, process, tape, patience, footprint);
        boolean paused =
                result == StepResult.Plain.MOVED && engine.interrupted(state).isPresent();
        return new Attempt(
                result, state, new Trace.Step(process, tape.picks(), tape.branches(), paused ? engine.laps() : -1));
    }

    /** Whether it did nothing, not even find inputs under which it is blocked. */
    boolean isBlocked() {
        return result == StepResult.Plain.BLOCKED && step.branches().isEmpty();
    }

    /** The state that the search goes on from, if it does. A step that blocks for some inputs splits its state by them. */
    Optional<State> successor(State before) {
        return result == StepResult.Plain.MOVED
                ? Optional.of(after)
                : result == StepResult.Plain.BLOCKED && !isBlocked()
                        ? Optional.of(before.narrowedAs(after))
                        : Optional.empty();
    }
}
