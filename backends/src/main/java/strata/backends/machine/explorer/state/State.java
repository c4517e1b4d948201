package strata.backends.machine.explorer.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.symbolic.PathCondition;
import strata.backends.machine.explorer.symbolic.Replacement;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;

/** A state of the whole program. A fork shares everything, and either side copies a part before it changes it. */
public final class State {
    public static final int NOBODY = -1;

    public Owner owner = new Owner();

    public @Nullable Block[] blocks;

    int slots;

    /** The objects of the global variables, which are the same in every state of a search. */
    public final List<Handle> globals;

    /** By number. */
    public final List<Actor> actors;

    public PathCondition path = PathCondition.TRUE;
    public int nextSymbol;
    public long draws;

    /** The process that is in an atomic section, and the one that ran last. */
    public int holder = NOBODY;

    public int last;
    public int threads;
    public boolean hasHadFreeThreads;
    public long now = 1;

    /** Roughly what it cost to hash it last. */
    long weight;

    /** Whether the solver left open if this path is feasible. */
    public boolean isDoubtful;

    private @Nullable Vacancy vacancies;

    private record Vacancy(int slot, @Nullable Vacancy next) {}

    private State(@Nullable Block[] blocks, List<Handle> globals, List<Actor> actors) {
        this.blocks = blocks;
        this.globals = globals;
        this.actors = actors;
    }

    /** The state in which one process is about to run the entry. */
    public static State initial(Image image) {
        State state = new State(new Block[image.globals().size() + 8], new ArrayList<>(), new ArrayList<>());
        Range start = image.entry().procedure.place();
        for (int i = 0; i < image.globals().size(); i++) {
            Expr.Var global = image.globals().get(i);
            Block block = state.create(
                    Handle.Kind.GLOBAL,
                    global.name().startsWith("$") ? "" : global.name(),
                    start,
                    LazyContents.Plain.ZEROS,
                    NOBODY);
            block.size = image.isObject(i) ? 0 : global.type().equals(Type.Floating.SINGLE) ? Float.BYTES : Long.BYTES;
            state.globals.add(block.handle);
        }
        Block process = state.create(Handle.Kind.PROCESS, "", start, LazyContents.Plain.ZEROS, NOBODY);
        process.awaited = true;
        AddressSpace space = new AddressSpace(state.globals, image.procedures().size());
        state.actors.add(
                new Actor(0, process.handle, state.owner, space, space.frame(image.entry(), state.owner), new Clock()));
        return state;
    }

    public State fork() {
        owner = new Owner();
        State copy = new State(Arrays.copyOf(blocks, slots + 2), globals, new ArrayList<>(actors));
        copy.slots = slots;
        copy.path = path;
        copy.nextSymbol = nextSymbol;
        copy.draws = draws;
        copy.holder = holder;
        copy.last = last;
        copy.threads = threads;
        copy.hasHadFreeThreads = hasHadFreeThreads;
        copy.now = now;
        copy.weight = weight;
        copy.isDoubtful = isDoubtful;
        copy.vacancies = vacancies;
        return copy;
    }

    public PathCondition path() {
        return path;
    }

    public boolean isDoubtful() {
        return isDoubtful;
    }

    public int processes() {
        return actors.size();
    }

    public long weight() {
        return weight;
    }

    /** The number of the process that ran last. */
    public int last() {
        return last;
    }

    /** This state on a narrower path, which a step that blocked has found. */
    public State narrowedAs(State blocked) {
        State copy = fork();
        copy.nextSymbol = blocked.nextSymbol;
        copy.isDoubtful = blocked.isDoubtful;
        copy.narrow(blocked.path);
        return copy;
    }

    /** Takes a stronger path condition, and puts their values in the place of the symbols that it settles. */
    public void narrow(PathCondition stronger) {
        int before = path.settled().size();
        path = stronger;
        while (path.settled().size() > before) {
            before = path.settled().size();
            Replacement replacement = new Replacement(path.settled());
            path = path.replacing(replacement);
            replace(replacement);
        }
    }

    private void replace(Replacement replacement) {
        for (int slot = 0; slot < slots; slot++) {
            Block block = blocks[slot];
            for (int cell = 0; block != null && block.data != null && cell < block.data.length; cell++) {
                Word word = block.word(cell);
                Word replaced = word.replacing(replacement);
                if (!replaced.equals(word)) {
                    block = own(block);
                    block.put(cell, block.tags[cell], replaced.bits(), replaced.datum());
                }
            }
        }
        for (int i = 0; i < actors.size(); i++) {
            for (Frame frame = ownActor(i).frame; frame != null; frame = ownCaller(frame)) {
                for (int register = 0; register < frame.data.length; register++) {
                    frame.set(register, frame.get(register).replacing(replacement));
                }
            }
        }
    }

    /** The object, unless it has ended. */
    public @Nullable Block find(Handle handle) {
        Block block = handle.slot < slots ? blocks[handle.slot] : null;
        return block != null && block.handle.equals(handle.whole) ? block : null;
    }

    /** The present version of an object, which may be changed. */
    public Block own(Block block) {
        Block present = requireNonNull(blocks[block.handle.slot]);
        if (!present.owner.equals(owner)) {
            present = present.copy(owner);
            blocks[block.handle.slot] = present;
        }
        return present;
    }

    public Block create(Handle.Kind kind, String name, Range place, LazyContents fill, int keeper) {
        int slot = vacancies == null ? slots++ : vacancies.slot();
        vacancies = vacancies == null ? null : vacancies.next();
        if (slot >= blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * slots);
        }
        Block block = new Block(new Handle(slot, kind, name, place), owner, fill, keeper);
        blocks[slot] = block;
        return block;
    }

    public void remove(Handle handle) {
        blocks[handle.slot] = null;
        vacancies = new Vacancy(handle.slot, vacancies);
    }

    /** The position of a process among the actors, or -1. */
    public int position(int number) {
        for (int i = Math.min(number, actors.size() - 1); i >= 0; i--) {
            if (actors.get(i).number == number) {
                return i;
            }
        }
        return -1;
    }

    /** The first number that no process has, which is also its position. */
    public int vacantNumber() {
        int number = actors.isEmpty() || actors.getLast().number == actors.size() - 1 ? actors.size() : 0;
        while (number < actors.size() && actors.get(number).number == number) {
            number++;
        }
        return number;
    }

    public Actor ownActor(int position) {
        if (!actors.get(position).owner.equals(owner)) {
            actors.set(position, actors.get(position).copy(owner));
        }
        return actors.get(position);
    }

    public @Nullable Frame ownCaller(Frame frame) {
        if (frame.caller != null && !frame.caller.owner.equals(owner)) {
            frame.caller = frame.caller.copy(owner);
        }
        return frame.caller;
    }
}
