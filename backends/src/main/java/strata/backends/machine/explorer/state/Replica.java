package strata.backends.machine.explorer.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Lists;

/** Copies a process's globals and calls, with all that they point to. Outputs and the library's records stay shared. */
public final class Replica {
    private final State state;
    private final Map<Handle, Handle> copies = new HashMap<>();
    private final Deque<Block> unfinished = new ArrayDeque<>();

    public final AddressSpace space;
    public final Frame frame;

    public Replica(State state, Actor original) {
        this.state = state;
        space = original.space.withGlobals(Lists.map(original.space.globals, this::copy));
        frame = copy(original.frame);
        while (!unfinished.isEmpty()) {
            Block block = unfinished.pop();
            redirect(block.data == null ? new Datum[0] : block.data);
        }
    }

    private Frame copy(Frame original) {
        Frame copy = original.copy(state.owner);
        redirect(copy.data);
        copy.owned = copy(original.owned);
        copy.caller = original.caller == null ? null : copy(original.caller);
        return copy;
    }

    private Frame.@Nullable Owned copy(Frame.@Nullable Owned owned) {
        return owned == null ? null : new Frame.Owned(copy(owned.handle()), copy(owned.earlier()));
    }

    private void redirect(@Nullable Datum[] data) {
        for (int i = 0; i < data.length; i++) {
            if (data[i] instanceof Handle handle) {
                data[i] = handle.isConfined() ? copy(handle.whole).confined(handle.from, handle.to) : copy(handle);
            } else if (data[i] instanceof Word.Displaced(Handle handle, Term offset)) {
                data[i] = new Word.Displaced(copy(handle.whole), offset);
            }
        }
    }

    private Handle copy(Handle handle) {
        Block original = state.find(handle);
        if (original == null
                || original.concealed
                || handle.kind == Handle.Kind.RESERVED
                || handle.kind == Handle.Kind.PROCESS) {
            return handle;
        }
        return copies.computeIfAbsent(handle, unused -> {
            Handle made = state.create(handle.kind, handle.name, handle.place, original.fill, original.keeper).handle;
            Block block = original.copy(made, state.owner);
            block.shadow = null;
            state.blocks[made.slot] = block;
            unfinished.push(block);
            return made;
        });
    }
}
