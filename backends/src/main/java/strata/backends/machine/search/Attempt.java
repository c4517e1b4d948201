package strata.backends.machine.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.concurrent.Engine;
import strata.backends.machine.concurrent.Footprint;
import strata.backends.machine.concurrent.Odometer;
import strata.backends.machine.concurrent.Result;
import strata.backends.machine.concurrent.State;

/** One way of taking a step, tried on a copy of the state. */
record Attempt(Result result, State after, Trace.Step step) {
    static Attempt on(
            Engine engine, State state, int process, Odometer tape, long patience, @Nullable Footprint footprint) {
        Result result = engine.step(state, process, tape, patience, footprint);
        boolean paused =
                result == Result.Plain.MOVED && engine.interrupted(state).isPresent();
        return new Attempt(
                result, state, new Trace.Step(process, tape.picks(), tape.branches(), paused ? engine.laps() : -1));
    }

    /** Whether it did nothing, not even find inputs under which it is blocked. */
    boolean isBlocked() {
        return result == Result.Plain.BLOCKED && step.branches().isEmpty();
    }

    /** The state that the search goes on from, if it does. A step that blocks for some inputs splits its state by them. */
    Optional<State> successor(State before) {
        return result == Result.Plain.MOVED
                ? Optional.of(after)
                : result == Result.Plain.BLOCKED && !isBlocked()
                        ? Optional.of(before.narrowedAs(after))
                        : Optional.empty();
    }
}
