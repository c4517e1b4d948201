package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.code.Register;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Decides which processes can run, and starts, pauses and ends them. */
final class Scheduler {
    private final Engine engine;

    boolean hasContended;

    /** Whether all other processes wait for ones that have not ended, so that none could run at a scheduling point. */
    private boolean isAlone;

    /** How many more locks and atomic accesses the running process may pass. */
    private int passes;

    Scheduler(Engine engine) {
        this.engine = engine;
    }

    static List<Integer> candidates(State state) {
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
    static OptionalLong peek(State state, Word pointer) {
        Block block = state.find(requireNonNull(pointer.handle()));
        if (block == null || pointer.bits() >= block.size) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(block.tags.length == 0 ? 0 : block.bits[Cells.index(block, pointer.bits())]);
    }

    static Violation deadlock(State state) {
        List<Actor> waiting = new ArrayList<>(state.actors);
        // A process that only waits for others is the least to blame.
        waiting.sort(Comparator.comparing(actor -> actor.number != state.holder
                && (actor.wait == Actor.Wait.JOIN || (state.threads > 0 && !actor.isThread))));
        Actor first = waiting.getFirst();
        String message = state.actors.stream()
                .map(actor -> actor.name() + " waits at line " + actor.place().line()
                        + (actor.number == state.holder ? " in an atomic section" : ""))
                .collect(joining(", ", "no process can move: ", ""));
        return new Violation(
                CheckKind.DEADLOCK,
                first.frame.outsideLibrary().routine.name(),
                "",
                first.place(),
                waiting.stream().map(Actor::place).distinct().skip(1).toList(),
                message,
                0);
    }

    Result run(int process) {
        State state = engine.state;
        int position = state.position(process);
        for (boolean chosen = true; position >= 0; chosen = false) {
            resume(position, chosen);
            position = engine.actor.wait == Actor.Wait.LAP ? -1 : nextWithoutChoice(state);
        }
        if (state.actors.isEmpty()) {
            engine.memory.lifetimes.checkHeap(null);
            return Result.Plain.FINISHED;
        }
        if (engine.footprint != null) {
            engine.footprint.isGlobal |= state.holder != State.NOBODY;
        }
        return Result.Plain.MOVED;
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

    private void resume(int position, boolean chosen) {
        State state = engine.state;
        Actor actor = state.ownActor(position);
        engine.actor = actor;
        engine.announce(chosen);
        passes = engine.setup.quantum() + (actor.wait == Actor.Wait.LOCK || actor.wait == Actor.Wait.ACCESS ? 1 : 0);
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
        Frame before = engine.observer == null ? frame : frame.copy(state.owner);
        engine.races.resume();
        engine.interpreter.run();
        engine.races.suspend();
        if (engine.observer != null
                && actor.wait != Actor.Wait.ENDED
                && actor.frame.outsideLibrary().equals(frame)) {
            tellVariables(before, frame);
        }
    }

    private void tellVariables(Frame before, Frame after) {
        for (int i = 0; i < after.bits.length && !after.routine.isLibrary; i++) {
            Register register = after.routine.registers.get(i);
            Observer listener = engine.listener();
            if (listener != null
                    && !register.name().isEmpty()
                    && !after.get(i).isUndefined()
                    && !after.get(i).equals(before.get(i))) {
                listener.changed(register.name(), Values.show(engine.state, after.get(i), register.sort()));
            }
        }
    }

    private void pause(Actor.Wait wait) {
        if (engine.decisions != null) {
            throw engine.unsupported("a quantifier's body may block");
        }
        engine.actor.wait = wait;
        if (wait == Actor.Wait.PRIORITY && engine.footprint != null) {
            engine.footprint.isGlobal = true;
        }
        if (engine.actor.repeats()) {
            engine.actor.frame.next--;
        }
    }

    void await(Actor.Wait wait, Word awaited, long value) {
        engine.actor.awaited = awaited;
        engine.actor.awaitedValue = value;
        pause(wait);
    }

    /** Whether a thread goes on at a lock or an atomic access, or lets others go first. */
    boolean mayPass() {
        hasContended |= engine.state.actors.size() > 1;
        if (engine.footprint != null) {
            engine.footprint.isGlobal = true;
        }
        return engine.state.actors.size() == 1 || engine.state.holder != State.NOBODY || passes-- > 0;
    }

    void execute(Instruction instruction) {
        Actor actor = engine.actor;
        State state = engine.state;

        switch (instruction.intrinsic) {
            case STEP -> {
                if (!isAlone && state.holder == State.NOBODY && engine.decisions == null) {
                    pause(Actor.Wait.STEP);
                } else {
                    engine.announce(true);
                }
            }
            case GUARD -> {
                if (engine.decisions == null) {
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
            case SPAWN, DETACH, FORK -> start(instruction);
            case SELF -> engine.set(instruction.target, new Word(0, actor.handle));
            case JOIN, FINISHED -> join(instruction);
            case QUIT -> end();
            case HALT -> halt();
            default -> throw new IllegalArgumentException(instruction.intrinsic + " is not about processes");
        }
    }

    private void start(Instruction instruction) {
        State state = engine.state;

        if (engine.decisions != null) {
            throw engine.unsupported("a quantifier's body starts a process");
        }
        if (engine.footprint != null && engine.setup.processBound() < Integer.MAX_VALUE) {
            engine.footprint.isGlobal = true;
        }
        // Waiting is one of the program's own schedules, and lets the others go on.
        if (state.actors.size() >= engine.setup.processBound()) {
            engine.bounds.put("processes", (long) engine.setup.processBound());
            await(Actor.Wait.ROOM, Word.ZERO, engine.setup.processBound());
            return;
        }
        Frame frame = engine.calls.applied(instruction);
        Block process = state.create(
                Handle.Kind.PROCESS,
                "",
                engine.image.site(engine.calls.site(instruction)),
                Source.Plain.ZEROS,
                State.NOBODY);
        process.awaited = instruction.intrinsic != Intrinsic.SPAWN;
        Actor child = new Actor(state.vacantNumber(), process.handle, state.owner, frame, engine.races.inheritance());
        state.actors.add(child.number, child);
        child.isThread = instruction.intrinsic == Intrinsic.FORK;
        state.threads += child.isThread ? 1 : 0;
        engine.races.refresh();
        isAlone = false;
        if (instruction.intrinsic == Intrinsic.SPAWN) {
            engine.set(instruction.target, new Word(0, child.handle));
        }
    }

    private void join(Instruction instruction) {
        Word process = engine.defined(instruction.first);
        Handle handle = process.handle();
        if (!process.isNull() && (handle == null || handle.kind != Handle.Kind.PROCESS)) {
            throw engine.fault(CheckKind.POINTER, "this is no process");
        }
        boolean finished = handle == null || hasFinished(engine.state, handle);
        if (instruction.intrinsic == Intrinsic.FINISHED) {
            if (handle != null) {
                engine.memory.touch(handle, false);
            }
            engine.set(instruction.target, Word.of(finished));
        } else if (!finished) {
            await(Actor.Wait.JOIN, process, 0);
        } else if (handle != null) {
            engine.state.own(requireNonNull(engine.state.find(handle))).awaited = true;
            engine.races.observe(process);
        }
    }

    /** Ends the running process. */
    void end() {
        State state = engine.state;
        Actor actor = engine.actor;
        for (Frame frame = actor.frame; frame != null; frame = frame.caller) {
            engine.memory.lifetimes.releaseAll(frame);
        }
        if (actor.number == 0
                && actor.handle.slot == engine.globals.size()
                && engine.image.checks(CheckKind.PROCESS_LEAK)) {
            checkProcesses();
        }
        state.own(requireNonNull(state.find(actor.handle))).finished = true;
        if (engine.image.uses(Intrinsic.FINISHED)) {
            engine.memory.touch(actor.handle, true);
        }
        if (!actor.isThread && engine.image.uses(Intrinsic.FORK)) {
            engine.races.publish(new Word(0, actor.handle));
        }
        state.actors.remove(state.position(actor.number));
        state.threads -= actor.isThread ? 1 : 0;
        state.holder = State.NOBODY;
        actor.wait = Actor.Wait.ENDED;
    }

    /** A process that nobody has waited for can be delayed past this point, whether or not it has ended in this run. */
    private void checkProcesses() {
        for (Block block : engine.state.blocks) {
            if (block != null && block.handle.kind == Handle.Kind.PROCESS && !block.awaited) {
                throw new Stop(new Result.Failed(new Violation(
                        CheckKind.PROCESS_LEAK,
                        engine.actor.frame.routine.name(),
                        "",
                        block.handle.place,
                        List.of(),
                        "the process started here can outlive the program, as nothing has waited for it",
                        0)));
            }
        }
    }

    private void halt() {
        if (engine.footprint != null) {
            engine.footprint.isGlobal = true;
        }
        new Canonical(engine, engine.state).collect(false).ifPresent(leak -> {
            throw new Stop(new Result.Failed(leak));
        });
        if (engine.state.threads == 0) {
            throw new Stop(Result.Plain.FINISHED);
        }
        pause(Actor.Wait.EXITING);
    }
}
