package strata.backends.machine.explorer.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.intrinsic.Intrinsics;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.schedule.Calls;
import strata.backends.machine.explorer.schedule.Scheduler;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.Footprint;
import strata.backends.machine.explorer.step.Notes;
import strata.backends.machine.explorer.step.Observer;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.step.Tape;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.search.Reassignment;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Violation;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Refusal;

/** Takes steps: it puts the parts of the machine together, and is all that a search sees of them. */
public final class Engine {
    final Step step;
    final RaceDetector races;
    final Calls calls;
    final Interpreter interpreter;
    private final Scheduler scheduler;
    private final State initial;

    /** @param heartbeat runs now and then within a long step, and may throw to end it */
    public Engine(Image image, SearchSetup setup, Decider decider, Runnable heartbeat, @Nullable Observer observer) {
        this(image, setup, decider, heartbeat, observer, State.initial(image));
    }

    /** An engine that goes on from a state which another has made. */
    public Engine(
            Image image,
            SearchSetup setup,
            Decider decider,
            Runnable heartbeat,
            @Nullable Observer observer,
            State initial) {
        this.initial = initial;
        step = new Step(image, setup, decider, heartbeat, observer, initial);
        races = new RaceDetector(step);
        Memory memory = new Memory(step, races);
        calls = new Calls(step, memory);
        scheduler = new Scheduler(step, races, memory, calls);
        Intrinsics intrinsics = new Intrinsics(step, races, memory, calls, scheduler, new Quantifiers(step)::decide);
        interpreter = new Interpreter(step, races, memory, calls, scheduler, intrinsics);
    }

    public State initial() {
        return initial.fork();
    }

    public Image image() {
        return step.image;
    }

    public SearchSetup setup() {
        return step.setup;
    }

    public Decider decider() {
        return step.decider;
    }

    public Runnable heartbeat() {
        return step.heartbeat;
    }

    /** Whether some line has raced that is not yet a scheduling point, so that this search must start again. */
    public boolean hasNewRaces() {
        return !step.setup.racyLines().containsAll(step.notes.racyLines);
    }

    /** The state that the last step left. */
    public State state() {
        return step.state;
    }

    public Notes notes() {
        return step.notes;
    }

    /**
     * Changes a state by one step of a process, and of all that then need no scheduling choice.
     *
     * @param mostLaps the laps after which the step pauses anyway
     */
    public StepResult step(State from, int process, Tape choices, long mostLaps, @Nullable Footprint touched) {
        step.begin(from, choices, mostLaps, touched);
        try {
            return scheduler.run(process, interpreter);
        } catch (StepEnded stop) {
            return stop.result;
        } catch (Refusal refusal) {
            if (!refusal.isUnsupported()) {
                throw refusal;
            }
            return new StepResult.Unsupported(
                    refusal.diagnostics().getFirst().place(),
                    refusal.diagnostics().getFirst().message());
        }
    }

    /** The laps of the last step. */
    public long laps() {
        return step.laps;
    }

    /** The processes that may be able to take the next step. */
    public List<Integer> candidates(State from) {
        return Scheduler.candidates(from);
    }

    /** The process that paused only because it ran for long, if it ran last. */
    public OptionalInt interrupted(State from) {
        int position = from.position(from.last);
        return position >= 0 && from.actors.get(position).wait == Actor.Wait.LAP
                ? OptionalInt.of(from.last)
                : OptionalInt.empty();
    }

    /** Whether a process goes before all later ones, if it can move. */
    public boolean hasPriority(State from, int process) {
        return from.actors.get(from.position(process)).wait == Actor.Wait.PRIORITY;
    }

    /** The deadlock in a state from which no step can be taken, if that counts as an error. */
    public Optional<Violation> deadlock(State stuck) {
        return step.setup.deadlocks() == SearchSetup.Deadlocks.NONE
                        || !step.image.checks(CheckKind.DEADLOCK)
                        || stuck.actors.stream()
                                .anyMatch(each -> each.wait == Actor.Wait.EXITING || each.wait == Actor.Wait.ROOM)
                ? Optional.empty()
                : Optional.of(Scheduler.deadlock(stuck));
    }

    /** Reassignments that may turn two accesses by one thread into a race. */
    public Set<Reassignment> suspects() {
        return races.suspects.likely();
    }

    /** More of them, which are less likely to. */
    public List<Reassignment> furtherSuspects() {
        return races.suspects.further();
    }
}
