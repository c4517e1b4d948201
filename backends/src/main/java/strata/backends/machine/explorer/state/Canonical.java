package strata.backends.machine.explorer.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.symbolic.PathCondition;
import strata.backends.machine.explorer.symbolic.SymbolSet;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.Violation;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/**
 * Brings a state to canonical form and hashes it. Objects are numbered in the order in which they are reached, and dead
 * registers, unreachable objects and facts about forgotten symbols are left out, so equal situations get equal digests.
 */
public final class Canonical {
    private final Image image;
    private final State state;
    private final Digest digest = new Digest();
    private final int[] numbers;
    private final List<Block> reached = new ArrayList<>();
    private final IdentityHashMap<Block, Integer> originals = new IdentityHashMap<>();
    private SymbolSet symbols = SymbolSet.NONE;
    private int removed;

    public Canonical(Image image, State state) {
        this.image = image;
        this.state = state;
        numbers = new int[state.slots];
    }

    /** How many objects {@link #collect} removed. */
    public int removed() {
        return removed;
    }

    /** The hash, after {@link #collect}. */
    public Digest.Value digest() {
        return digest.value();
    }

    /**
     * Removes what the program can no longer reach, and returns the leak if that is some of its heap.
     *
     * @param forgets whether facts go too, and the numbers of their symbols are used again; a model needs them
     */
    public Optional<Violation> collect(boolean forgets) {
        state.owner = new Owner();
        state.globals.forEach(this::add);
        digest.add(state.holder).add(state.isDoubtful ? 1 : 0);
        state.actors.forEach(this::add);
        state.weight = 0;
        for (int i = 0; i < reached.size(); i++) {
            add(reached.get(i));
        }
        keepLostProcess();
        if (image.uses(Intrinsic.INTERLEAVE)
                || (state.threads > 0
                        && (image.uses(Intrinsic.BEGIN_ACCESS)
                                || image.uses(Intrinsic.BEGIN_SUM)
                                || image.uses(Intrinsic.TRY_LOCK)))) {
            Orderings.addTo(digest, state, reached);
        }
        PathCondition live = state.path.about(symbols);
        digest.add(live.digest());
        if (forgets) {
            state.path = live;
            state.nextSymbol = Math.max(symbols.end(), live.symbols().end());
        }
        for (int slot = 0; slot < state.slots; slot++) {
            Block block = state.blocks[slot];
            if (block != null && numbers[slot] == 0) {
                if (block.handle.kind == Handle.Kind.HEAP && !block.hasEnded && image.checks(CheckKind.LEAK)) {
                    return Optional.of(leak(image, block, "the last pointer to it is lost"));
                }
                state.remove(block.handle);
                removed++;
            }
        }
        return Optional.empty();
    }

    /** One process that nobody can wait for any more is enough to report, so a loop that starts more still has finitely many states. */
    private void keepLostProcess() {
        for (int slot = 0; slot < state.slots; slot++) {
            Block block = state.blocks[slot];
            if (block != null && numbers[slot] == 0 && block.handle.kind == Handle.Kind.PROCESS && !block.awaited) {
                add(block.handle);
                return;
            }
        }
    }

    private void add(Actor actor) {
        digest.add(actor.number)
                .add(actor.wait)
                .add(actor.awaitedValue)
                .add(actor.atomicDepth)
                .add(actor.clock.trail);
        actor.clock.work.addTo(digest);
        add(actor.handle);
        add(actor.awaited);
        if (image.uses(Intrinsic.REPLICATE)) {
            actor.space.globals.forEach(this::add);
        }
        add(actor.context);
        add(actor.readSet);
        add(actor.writeSet);
        for (Frame frame = actor.frame; frame != null; frame = frame.caller) {
            digest.add(((long) frame.routine.number << Integer.SIZE) | frame.next);
            for (int register : frame.routine.keptAt(frame.next, !frame.equals(actor.frame))) {
                add(frame.bits[register], frame.data[register]);
            }
            for (Frame.Owned owned = frame.owned; owned != null; owned = owned.earlier()) {
                add(owned.handle());
            }
            digest.add(-1);
        }
    }

    private void add(Block block) {
        state.weight += block.tags.length + 8;
        digest.add(block.handle.kind)
                .add((block.frozen ? 8 : 0)
                        | (block.concealed ? 16 : 0)
                        | (block.finished ? 32 : 0)
                        | (block.awaited ? 64 : 0)
                        | (block.unwatched ? 128 : 0)
                        | (block.hasEnded ? 4 : 0)
                        | (block.size << 8));
        digest.add(block.handle.alignment);
        add(0, block.scope);
        if (block.digest == null) {
            Digest cells = new Digest().add(block.shift);
            for (int cell = 0; cell < block.tags.length; cell++) {
                // A zero that was stored equals one that was there from the start.
                boolean isZero = block.bits[cell] == 0
                        && block.tags[cell] > Cells.TAIL
                        && Cells.format(block.tags[cell]).width() == 1 << block.shift
                        && (block.data == null || block.data[cell] == null);
                cells.add(
                                isZero
                                        ? Cells.ZERO
                                        : block.tags[cell] | (block.data == null || block.data[cell] == null ? 0 : 64))
                        .add(block.bits[cell]);
            }
            block.digest = cells.value();
        }
        digest.add(block.digest);
        block.forEachDatum(this::add);
        block.overwritten.values().forEach(earlier -> earlier.forEach(each -> add(each.value())));
        digest.add(-1);
    }

    private void add(Word word) {
        add(word.bits(), word.datum());
    }

    private void add(long bits, @Nullable Datum datum) {
        digest.add(bits);
        if (datum == null) {
            digest.add(0);
        } else {
            add(datum);
        }
    }

    private void add(Datum datum) {
        switch (datum) {
            case Handle handle -> {
                Block block = state.find(handle);
                if (block != null && numbers[handle.slot] == 0) {
                    reached.add(block);
                    numbers[handle.slot] = reached.size();
                }
                digest.add(block == null ? 1 : 16 + numbers[handle.slot]);
                if (handle.isConfined()) {
                    digest.add(11).add(handle.from).add(handle.to);
                }
            }
            case Term term -> {
                digest.add(2).add(term.digest());
                symbols = symbols.union(term.symbols());
            }
            case LazyContents.Plain plain -> digest.add(plain == LazyContents.Plain.ZEROS ? 3 : 4);
            case Word.Undefined undefined -> digest.add(5);
            case Word.Displaced(Handle handle, Term offset) -> {
                digest.add(6);
                add(handle);
                add(offset);
            }
            case Word.Closure(int routine, List<Word> captured) -> {
                digest.add(7).add(routine);
                captured.forEach(this::add);
            }
            case Word.Fragment(Word whole, Cell cell, int index) -> {
                digest.add(12).add(cell).add(index);
                add(whole);
            }
            case Word.Partial(Word value, int mask) -> {
                digest.add(13).add(mask);
                add(value);
            }
            case LazyContents.Arbitrary source -> {
                digest.add(8);
                add(source.symbol());
            }
            case LazyContents.Single(Word value, Cell cell) -> {
                digest.add(9).add(cell);
                add(value);
            }
            case LazyContents.Slice(Block original, Term start) -> {
                if (originals.putIfAbsent(original, reached.size()) == null) {
                    reached.add(original);
                }
                digest.add(10).add(requireNonNull(originals.get(original)));
                add(start);
            }
            default -> throw new IllegalStateException(datum + " is no value");
        }
    }

    public static Violation leak(Image image, Block block, String when) {
        return new Violation(
                CheckKind.LEAK,
                image.entry().name(),
                "",
                block.handle.place,
                List.of(),
                "the memory allocated here has not been freed when " + when,
                0);
    }
}
