package strata.backends.machine.explorer.schedule;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.backends.machine.explorer.code.FutureAccesses;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.Footprint;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;

/** Says whether a step commutes with all that the other processes can do before it, judging by the objects that they can reach. */
public final class Independence {
    private final Image image;
    private final FutureAccesses.Cache outlooks;
    private final State state;
    private final Map<Integer, Reach> reaches = new HashMap<>();

    public Independence(Image image, FutureAccesses.Cache outlooks, State state) {
        this.image = image;
        this.outlooks = outlooks;
        this.state = state;
    }

    public boolean holds(int process, Footprint footprint) {
        if (footprint.isGlobal) {
            return false;
        }
        Actor actor = state.actors.get(state.position(process));
        for (Actor other : state.actors) {
            if (other.number != process
                    && (!footprint.reads.isEmpty() || !footprint.writes.isEmpty())
                    && !waitsFor(other, actor)) {
                Reach reach = reaches.computeIfAbsent(other.number, unused -> new Reach(other));
                if (meets(footprint.reads, reach.written) || meets(footprint.writes, reach.read)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean meets(List<Handle> handles, BitSet slots) {
        for (Handle handle : handles) {
            if (slots.get(handle.slot) && state.find(handle) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean waitsFor(Actor waiter, Actor awaited) {
        Actor current = waiter;
        for (int links = 0;
                current != null && current.wait == Actor.Wait.JOIN && links < state.actors.size();
                links++) {
            Handle target = current.awaited.handle();
            if (awaited.handle.equals(target)) {
                return true;
            }
            current = state.actors.stream()
                    .filter(actor -> actor.handle.equals(target))
                    .findFirst()
                    .orElse(null);
        }
        return false;
    }

    /** The slots that one process may read, and those that it may also write. */
    private final class Reach {
        final BitSet read = new BitSet();
        final BitSet written = new BitSet();
        private final Deque<Datum> pending = new ArrayDeque<>();
        private final BitSet routines = new BitSet();

        Reach(Actor actor) {
            List.of(actor.context, actor.readSet, actor.writeSet, new Word(0, actor.handle))
                    .forEach(this::push);
            for (Frame frame = actor.frame; frame != null; frame = frame.caller) {
                FutureAccesses outlook = outlooks.at(frame.routine, frame.next);
                globals(outlook);
                BitSet live = frame.routine.liveAt(frame.next);
                for (int register = live.nextSetBit(0); register >= 0; register = live.nextSetBit(register + 1)) {
                    if (frame.data[register] instanceof Handle handle
                            && !outlook.writtenRegisters().get(register)) {
                        mark(handle, false);
                    } else {
                        push(frame.get(register));
                    }
                }
                for (Frame.Owned owned = frame.owned; owned != null; owned = owned.earlier()) {
                    mark(owned.handle(), true);
                }
            }
            while (!pending.isEmpty()) {
                follow(pending.pop());
            }
        }

        private void globals(FutureAccesses outlook) {
            outlook.readGlobals().stream().forEach(global -> mark(state.globals.get(global), false));
            outlook.writtenGlobals().stream().forEach(global -> mark(state.globals.get(global), true));
        }

        private void push(Word word) {
            if (word.datum() != null) {
                pending.push(word.datum());
            }
        }

        private void mark(Handle handle, boolean writes) {
            Block block = state.find(handle);
            if (block == null) {
                return;
            }
            if (writes && !block.frozen) {
                written.set(handle.slot);
            }
            if (!read.get(handle.slot)) {
                read.set(handle.slot);
                block.forEachDatum(pending::push);
                if (block.scope != null) {
                    mark(block.scope, false);
                }
            }
        }

        private void follow(Datum datum) {
            switch (datum) {
                case Handle handle -> mark(handle, true);
                case Word.Displaced pointer -> mark(pointer.handle(), true);
                case Word.Fragment fragment -> push(fragment.whole());
                case LazyContents.Single single -> push(single.value());
                case LazyContents.Slice slice -> slice.original().forEachDatum(pending::push);
                case Word.Closure(int routine, List<Word> captured) -> {
                    captured.forEach(this::push);
                    if (!routines.get(routine)) {
                        routines.set(routine);
                        globals(outlooks.at(image.routine(routine), 0));
                    }
                }
                default -> {}
            }
        }
    }
}
