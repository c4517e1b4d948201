package strata.backends.machine.explorer.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Register;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.state.Canonical;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.state.Replica;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.state.StateText;
import strata.backends.machine.explorer.step.Observer;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.Party;
import strata.backends.machine.search.Violation;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;

/** Decides which processes can run, and starts, pauses and ends them. */
public final class Scheduler {
    private final Step step;
    private final RaceDetector races;
    private final Memory memory;
    private final Calls calls;

    /** Whether all other processes wait for ones that have not ended, so that none could run at a scheduling point. */
    private boolean isAlone;

    /** How many more locks and atomic accesses the running process may pass. */
    private int passes;

    public Scheduler(Step step, RaceDetector races, Memory memory, Calls calls) {
        this.step = step;
        this.races = races;
        this.memory = memory;
        this.calls = calls;
    }

    public static List<Integer> candidates(State state) {
        List<Integer> numbers = new ArrayList<>();
        int first = 0;
        for (Actor actor : state.actors) {
            if (canRun(state, actor)) {
                numbers.add(actor.wait == Actor.Wait.PRIORITY ? first++ : numbers.size(), actor.number);
            }
        }
        return numbers;
    }

    private static boolean canRun(State state, Actor actor) {
        return (state.holder == State.NOBODY || state.holder == actor.number)
                && switch (actor.wait) {
                    case JOIN -> hasFinished(state, requireNonNull(actor.awaited.handle()));
                    case UNTIL -> peek(state, actor.awaited).orElse(Long.MAX_VALUE) >= actor.awaitedValue;
                    case LOCK -> peek(state, actor.awaited).orElse(0) == 0;
                    case ROOM -> state.actors.size() < actor.awaitedValue;
                    case READY, STEP, PRIORITY, ACCESS, LAP -> true;
                    case RUNNING, EXITING, ENDED -> false;
                };
    }

    static boolean hasFinished(State state, Handle process) {
        return requireNonNull(state.find(process)).finished;
    }

    /** A counter or a lock, unless it is gone, in which case its process should run into that. */
    public static OptionalLong peek(State state, Word pointer) {
        Block block = state.find(requireNonNull(pointer.handle()));
        if (block == null || pointer.bits() >= block.size) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(block.tags.length == 0 ? 0 : block.bits[Cells.index(block, pointer.bits())]);
    }

    public static Violation deadlock(State state) {
        List<Actor> waiting = new ArrayList<>(state.actors);
        // A process that only waits for others is the least to blame.
        waiting.sort(Comparator.comparing(actor -> actor.number != state.holder
                && (actor.wait == Actor.Wait.JOIN || (state.threads > 0 && !actor.isThread))));
        Actor first = waiting.getFirst();
        List<Party.Wait> waits = Lists.map(state.actors, actor -> waitOf(state, actor));
        String message = waits.stream()
                .map(wait -> wait.process() + " waits at line " + wait.place().line()
                        + (wait.purpose().isEmpty() ? "" : " " + wait.purpose()))
                .collect(joining(", ", "no process can move: ", ""));
        return new Violation(
                CheckKind.DEADLOCK,
                first.frame.outsideLibrary().routine.name(),
                "",
                first.place(),
                waiting.stream().map(Actor::place).distinct().skip(1).toList(),
                message,
                0,
                List.copyOf(waits));
    }

    private static Party.Wait waitOf(State state, Actor actor) {
        Handle place = actor.culprit.handle();
        Block block = place == null ? null : state.find(place);
        Word process = block == null || block.tags.length == 0
                ? Word.ZERO
                : block.word(Cells.index(block, actor.culprit.bits()));
        String purpose = (actor.purpose.isEmpty() ? "" : " for " + actor.purpose)
                + (process.isNull() ? "" : " " + StateText.show(state, process, Sort.POINTER))
                + (actor.number == state.holder ? " in an atomic section" : "");
        Handle awaited = (actor.wait == Actor.Wait.JOIN ? actor.awaited : process).handle();
        return new Party.Wait(
                actor.name(),
                actor.place(),
                purpose.strip(),
                state.actors.stream()
                        .filter(other -> other.handle.equals(awaited))
                        .map(Actor::name)
                        .findFirst());
    }

    /** Takes a process's step. The interpreter runs the present process until it waits. */
    public StepResult run(int process, Runnable interpreter) {
        State state = step.state;
        int position = state.position(process);
        for (boolean chosen = true; position >= 0; chosen = false) {
            resume(position, chosen, interpreter);
            position = step.actor.wait == Actor.Wait.LAP ? -1 : nextWithoutChoice(state);
        }
        if (state.actors.isEmpty()) {
            memory.lifetimes.checkHeap(null);
            return StepResult.Plain.FINISHED;
        }
        if (state.holder != State.NOBODY) {
            step.touchAll();
        }
        return StepResult.Plain.MOVED;
    }

    /** The newest goes first, so that tasks run depth first. */
    private static int nextWithoutChoice(State state) {
        for (int position = state.actors.size() - 1; position >= 0; position--) {
            Actor actor = state.actors.get(position);
            if ((actor.wait == Actor.Wait.READY || actor.wait == Actor.Wait.JOIN || actor.wait == Actor.Wait.UNTIL)
                    && canRun(state, actor)) {
                return position;
            }
        }
        return -1;
    }

    private void resume(int position, boolean chosen, Runnable interpreter) {
        State state = step.state;
        Actor actor = state.ownActor(position);
        step.actor = actor;
        step.announce(chosen);
        passes = actor.wait == Actor.Wait.READY && !step.setup.racyLines().isEmpty()
                ? 0
                : step.setup.quantum() + (actor.wait == Actor.Wait.LOCK || actor.wait == Actor.Wait.ACCESS ? 1 : 0);
        actor.wait = Actor.Wait.RUNNING;
        actor.awaited = Word.ZERO;
        actor.awaitedValue = 0;
        if (chosen) {
            actor.clock.trail = 0;
        }
        state.holder = actor.atomicDepth > 0 ? actor.number : State.NOBODY;
        state.last = actor.number;
        isAlone = true;
        for (int i = 0; isAlone && i < state.actors.size(); i++) {
            Actor other = state.actors.get(i);
            isAlone = i == position
                    || (other.wait == Actor.Wait.JOIN && !hasFinished(state, requireNonNull(other.awaited.handle())));
        }
        Frame frame = actor.frame;
        Frame before = step.observer == null ? frame : frame.copy(state.owner);
        races.resume();
        interpreter.run();
        races.suspend();
        if (step.observer != null
                && actor.wait != Actor.Wait.ENDED
                && actor.frame.outsideLibrary().equals(frame)) {
            tellVariables(before, frame);
        }
    }

    private void tellVariables(Frame before, Frame after) {
        for (int i = 0; i < after.bits.length && !after.routine.isLibrary; i++) {
            Register register = after.routine.registers.get(i);
            Observer listener = step.listener();
            if (listener != null
                    && !register.name().isEmpty()
                    && !after.get(i).isUndefined()
                    && !after.get(i).equals(before.get(i))) {
                listener.changed(register.name(), StateText.show(step.state, after.get(i), register.sort()));
            }
        }
    }

    private void pause(Actor.Wait wait) {
        if (step.decisions != null) {
            throw step.unsupported("a quantifier's body may block");
        }
        step.actor.wait = wait;
        if (wait == Actor.Wait.PRIORITY) {
            step.touchAll();
        }
        if (step.actor.repeats()) {
            step.actor.frame.next--;
        }
    }

    public void await(Actor.Wait wait, Word awaited, long value) {
        step.actor.awaited = awaited;
        step.actor.awaitedValue = value;
        pause(wait);
    }

    /** The wait that the running process has explained is over. */
    public void passed() {
        step.actor.purpose = "";
        step.actor.culprit = Word.ZERO;
    }

    /** A free thread whose assumption is false may only be slow to get there, so the others go on. */
    public void prune() {
        if (!step.image.uses(Intrinsic.INTERLEAVE) || step.state.actors.size() == 1 || step.decisions != null) {
            throw new StepEnded(new StepResult.Pruned(step.actor.place()));
        }
        pause(Actor.Wait.EXITING);
    }

    /** Whether a thread goes on at a lock or an atomic access, or lets others go first. */
    public boolean mayPass() {
        step.notes.hasContended |= step.state.actors.size() > 1;
        step.touchAll();
        if (step.state.actors.size() == 1 || step.state.holder != State.NOBODY) {
            // The pass for the point at which it was chosen is spent here too, or it would skip a later one.
            passes = Math.min(passes, step.setup.quantum());
            return true;
        }
        return passes-- > 0;
    }

    public void execute(Instruction instruction) {
        Actor actor = step.actor;
        State state = step.state;

        switch (instruction.intrinsic) {
            case STEP -> {
                if (!isAlone && state.holder == State.NOBODY && step.decisions == null) {
                    pause(Actor.Wait.STEP);
                } else {
                    step.announce(true);
                }
            }
            case GUARD -> {
                if (step.decisions == null) {
                    pause(Actor.Wait.STEP);
                }
            }
            case PRIORITY -> pause(state.holder == State.NOBODY ? Actor.Wait.PRIORITY : Actor.Wait.STEP);
            case YIELD -> {
                state.holder = State.NOBODY;
                pause(Actor.Wait.STEP);
            }
            case ATOMIC -> {
                actor.atomicDepth++;
                state.holder = actor.number;
            }
            case END_ATOMIC -> {
                actor.atomicDepth = Math.max(0, actor.atomicDepth - 1);
                state.holder = actor.atomicDepth > 0 ? actor.number : State.NOBODY;
            }
            case SPAWN, DETACH, FORK, REPLICATE -> start(instruction);
            case SELF -> step.set(instruction.target, new Word(0, actor.handle));
            case JOIN, FINISHED -> join(instruction);
            case QUIT -> end();
            case HALT -> halt();
            default -> throw new IllegalArgumentException(instruction.intrinsic + " is not about processes");
        }
    }

    private void start(Instruction instruction) {
        State state = step.state;

        if (step.decisions != null) {
            throw step.unsupported("a quantifier's body starts a process");
        }
        if (step.setup.processBound() < Integer.MAX_VALUE) {
            step.touchAll();
        }
        // Waiting is one of the program's own schedules, and lets the others go on.
        if (state.actors.size() >= step.setup.processBound()) {
            step.notes.bounds.put("processes", (long) step.setup.processBound());
            await(Actor.Wait.ROOM, Word.ZERO, step.setup.processBound());
            return;
        }
        Replica replica = instruction.intrinsic == Intrinsic.REPLICATE ? new Replica(state, step.actor) : null;
        Frame frame = replica == null ? calls.applied(instruction) : replica.frame;
        if (replica != null) {
            frame.set(instruction.target, Word.of(true));
            step.set(instruction.target, Word.of(false));
        }
        Block process = state.create(
                Handle.Kind.PROCESS,
                "",
                step.image.site(step.site(instruction)),
                LazyContents.Plain.ZEROS,
                State.NOBODY);
        process.awaited = instruction.intrinsic != Intrinsic.SPAWN;
        Actor child = new Actor(
                state.vacantNumber(),
                process.handle,
                state.owner,
                replica == null ? step.actor.space : replica.space,
                frame,
                races.inheritance());
        state.actors.add(child.number, child);
        child.isThread = instruction.intrinsic == Intrinsic.FORK || replica != null;
        state.hasHadFreeThreads |= child.isThread && step.image.hasFreeThreads();
        state.threads += child.isThread ? 1 : 0;
        races.refresh();
        isAlone = false;
        if (instruction.intrinsic == Intrinsic.SPAWN) {
            step.set(instruction.target, new Word(0, child.handle));
        }
    }

    private void join(Instruction instruction) {
        Word process = step.defined(instruction.first);
        Handle handle = process.handle();
        if (!process.isNull() && (handle == null || handle.kind != Handle.Kind.PROCESS)) {
            throw step.fault(CheckKind.POINTER, "this is no process");
        }
        boolean finished = handle == null || hasFinished(step.state, handle);
        if (instruction.intrinsic == Intrinsic.FINISHED) {
            if (handle != null) {
                step.touch(handle, false);
            }
            step.set(instruction.target, Word.of(finished));
        } else if (!finished) {
            await(Actor.Wait.JOIN, process, 0);
        } else if (handle != null) {
            step.state.own(requireNonNull(step.state.find(handle))).awaited = true;
            races.observe(process);
        }
    }

    /** Leaves the running frame. The last one ends its process, or the instance of a quantifier that it is. */
    public void leave() {
        if (step.actor.frame.caller != null) {
            calls.leave();
        } else if (step.decisions == null
                && isFirst(step.actor)
                && step.state.threads > 0
                && step.image.uses(Intrinsic.INTERLEAVE)) {
            step.actor.frame.next--;
            halt();
        } else if (step.decisions == null) {
            end();
        } else {
            step.actor.wait = Actor.Wait.ENDED;
        }
    }

    private boolean isFirst(Actor actor) {
        return actor.number == 0 && !actor.isThread && actor.handle.slot == step.state.globals.size();
    }

    private void end() {
        State state = step.state;
        Actor actor = step.actor;
        for (Frame frame = actor.frame; frame != null; frame = frame.caller) {
            memory.lifetimes.releaseAll(frame);
        }
        if (isFirst(actor) && step.image.checks(CheckKind.PROCESS_LEAK)) {
            checkProcesses();
        }
        state.own(requireNonNull(state.find(actor.handle))).finished = true;
        if (step.image.uses(Intrinsic.FINISHED)) {
            step.touch(actor.handle, true);
        }
        if (!actor.isThread && step.image.uses(Intrinsic.FORK)) {
            races.publish(new Word(0, actor.handle));
        }
        state.actors.remove(state.position(actor.number));
        state.threads -= actor.isThread ? 1 : 0;
        state.holder = State.NOBODY;
        actor.wait = Actor.Wait.ENDED;
    }

    /** A process that nobody has waited for can be delayed past this point, whether or not it has ended in this run. */
    private void checkProcesses() {
        for (Block block : step.state.blocks) {
            if (block != null && block.handle.kind == Handle.Kind.PROCESS && !block.awaited) {
                throw new StepEnded(new StepResult.Failed(new Violation(
                        CheckKind.PROCESS_LEAK,
                        step.actor.frame.routine.name(),
                        "",
                        block.handle.place,
                        List.of(),
                        "the process started here can outlive the program, as nothing has waited for it",
                        0)));
            }
        }
    }

    private void halt() {
        step.touchAll();
        new Canonical(step.image, step.state).collect(false).ifPresent(leak -> {
            throw new StepEnded(new StepResult.Failed(leak));
        });
        if (step.state.threads == 0 || step.state.actors.size() == 1) {
            throw new StepEnded(StepResult.Plain.FINISHED);
        }
        pause(Actor.Wait.EXITING);
    }
}
