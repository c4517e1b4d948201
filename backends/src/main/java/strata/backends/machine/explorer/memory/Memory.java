package strata.backends.machine.explorer.memory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.state.StateText;
import strata.backends.machine.explorer.step.Observer;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Reads and writes through pointers, with every check that an access owes. */
public final class Memory {
    /** The site of an access that the machine makes for itself, which cannot race. */
    public static final int UNSEEN = 0;

    private static final int SET_ENTRY = 16;

    public final Pointers pointers;
    public final Lifetimes lifetimes;
    public final BitFields bitFields;
    final Contents contents;

    private final Step step;
    private final RaceDetector races;

    public Memory(Step step, RaceDetector races) {
        this.step = step;
        this.races = races;
        pointers = new Pointers(step);
        lifetimes = new Lifetimes(step, races, this);
        contents = new Contents(step);
        bitFields = new BitFields(step, this);
    }

    /** Where an access goes. The term is null in an object of concrete size, where every offset gets its own path. */
    public record Location(
            Block block, long offset, @Nullable Term symbolicOffset) {
        Term start() {
            return symbolicOffset == null ? Terms.integer(offset) : symbolicOffset;
        }
    }

    /** The object that a pointer points into. */
    public Block target(Word pointer) {
        Handle handle = pointer.handle();
        if (handle == null || handle.kind == Handle.Kind.PROCESS || handle.kind == Handle.Kind.SCOPE) {
            throw step.fault(
                    CheckKind.POINTER,
                    pointer.isNull() ? "a null pointer is dereferenced" : "the pointer points to no object");
        }
        Block block = step.state.find(handle);
        if (block == null) {
            throw step.fault(
                    CheckKind.POINTER,
                    handle.describe() + " is used after "
                            + (handle.kind == Handle.Kind.HEAP ? "it was freed" : "its scope has ended"),
                    handle.place);
        }
        return block;
    }

    /** Checks a stretch of memory. One beyond the end of its object is an error of the given kind. */
    public Location locate(Word pointer, Word size, boolean write, CheckKind outside) {
        Block block = target(pointer);
        if (write ? block.frozen : block.concealed) {
            throw step.fault(
                    CheckKind.FRAME,
                    block.handle.describe() + (write ? " is written, and is read-only" : " is read, and is an output"));
        }
        boolean isConcrete = pointer.datum() instanceof Handle && size.datum() == null && block.symbolicSize == null;
        if (isConcrete
                ? pointer.bits() < 0 || size.bits() < 0 || pointer.bits() > block.size - size.bits()
                : !step.branch(Conditions.all(List.of(
                        Conditions.atMost(Terms.ZERO, size.offset()),
                        Conditions.within(
                                pointer.offset(), Terms.ZERO, Terms.subtract(block.length(), size.offset())))))) {
            // An array on the stack has bounds, as one that is declared with its length has.
            throw step.fault(
                    block.handle.kind == Handle.Kind.STACK ? CheckKind.BOUNDS : outside,
                    "the " + (write ? "write" : "read") + " goes outside " + block.handle.describe()
                            + (isConcrete
                                    ? ": " + size.bits() + " bytes at byte " + pointer.bits() + " of " + block.size
                                    : ""));
        }
        checkMember(pointer, size, write);
        step.touch(block.handle, write);
        if (block.symbolicSize != null) {
            return new Location(block, 0, step.simplified(pointer.offset()));
        }
        return new Location(
                block,
                pointer.datum() instanceof Handle
                        ? pointer.bits()
                        : step.bisect(step.enumerated(pointer.offset()), 0, block.size),
                null);
    }

    private void checkMember(Word pointer, Word size, boolean write) {
        Handle reach = pointer.reach();
        if (reach == null || !reach.isConfined()) {
            return;
        }
        boolean isConcrete = pointer.datum() instanceof Handle && size.datum() == null;
        if (isConcrete
                ? !reach.reaches(pointer.bits(), size.bits())
                : !step.branch(Conditions.within(
                        pointer.offset(),
                        Terms.integer(reach.from),
                        Terms.subtract(Terms.integer(reach.to), size.offset())))) {
            throw step.fault(
                    CheckKind.BOUNDS,
                    "the " + (write ? "write" : "read") + " goes outside the member of " + reach.describe()
                            + " that the pointer came from");
        }
    }

    /** With its check off, an access beside an object does nothing, so that later errors are still found. No pass can follow. */
    private boolean isExcused(Word pointer, Cell cell) {
        if (step.image.checks(CheckKind.POINTER)
                || step.decisions != null
                || !(pointer.datum() instanceof Handle handle)) {
            return false;
        }
        Block block = step.state.find(handle);
        boolean isOutside = block != null
                && block.symbolicSize == null
                && (pointer.bits() < 0 || pointer.bits() > block.size - cell.width());
        if (isOutside) {
            step.notes.excuses.putIfAbsent(
                    step.actor.place(),
                    "an access goes outside " + handle.describe() + ", and checks of kind `pointer` are off");
        }
        return isOutside;
    }

    public Word load(Word pointer, Cell cell, int site) {
        if (isExcused(pointer, cell)) {
            return Word.UNDEFINED;
        }
        Location from = locate(pointer, Word.of(cell.width()), false, CheckKind.POINTER);
        note(from, Word.of(cell.width()), site, false);
        Block block = target(pointer);
        return from.symbolicOffset() == null
                ? contents.read(block, from.offset(), cell)
                : contents.read(block, from.start(), cell);
    }

    public void store(Word pointer, Cell cell, Word value, int site) {
        if (isExcused(pointer, cell)) {
            return;
        }
        Location to = locate(pointer, Word.of(cell.width()), true, CheckKind.POINTER);
        note(to, Word.of(cell.width()), site, true);
        Block block = step.state.own(to.block());
        if (to.symbolicOffset() == null) {
            Cells.write(block, to.offset(), cell, value);
        } else {
            block.writes = new LazyContents.Write(
                    to.start(), Terms.integer(cell.width()), new LazyContents.Single(value, cell), block.writes);
        }
        if (value.datum() != null) {
            share(value.datum(), block);
        }
        Observer listener = step.listener();
        if (listener != null
                && block.handle.kind != Handle.Kind.RESERVED
                && site != UNSEEN
                && !block.name().isEmpty()
                && !(step.actor.frame.routine.isLibrary && block.handle.kind == Handle.Kind.HEAP)) {
            listener.changed(
                    to.symbolicOffset() == null ? block.element(to.offset(), cell.width()) : block.name() + "[?]",
                    StateText.show(step.state, value, Sort.of(cell)));
        }
    }

    /** An object that another's memory points to is no longer its keeper's alone, nor is what it points to. */
    private void share(Datum datum, Block holder) {
        if (!step.image.uses(Intrinsic.SHARE) || holder.unwatched) {
            return;
        }
        Deque<Datum> pending = new ArrayDeque<>(List.of(datum));
        while (!pending.isEmpty()) {
            Handle handle = new Word(0, pending.pop()).handle();
            Block block = handle == null ? null : step.state.find(handle);
            if (block != null && block.keeper != State.NOBODY && block.keeper != holder.keeper) {
                step.state.own(block).keeper = State.NOBODY;
                block.forEachDatum(pending::push);
            }
        }
    }

    /** Shows an access to race detection and to the process's read or write set. */
    void note(Location at, Word size, int site, boolean write) {
        if (site == UNSEEN || at.block().unwatched) {
            return;
        }
        if (races.isWatching && !at.block().frozen) {
            if (at.symbolicOffset() != null) {
                throw step.cut("races are not checked in " + at.block().handle.describe()
                        + ", whose size is not bounded; bound it with `$assume` or `--input`");
            }
            Block block = step.state.own(at.block());
            Cells.align(block, at.offset(), size.bits());
            races.access(block, at.offset(), size.bits(), site, write);
        }
        if (at.block().hasEnded) {
            throw step.fault(CheckKind.POINTER, at.block().handle.describe() + " is used after it has ended");
        }
        Word set = write ? step.actor.writeSet : step.actor.readSet;
        if (!set.isNull()) {
            Block list = step.state.own(target(set));
            long end = list.size;
            lifetimes.resize(list, end + SET_ENTRY);
            Cells.write(list, end, Cell.POINTER, Word.pointer(at.block().handle, at.start()));
            Cells.write(list, end + Long.BYTES, Cell.I64, size);
        }
    }

    /** A size, with a path for each value if the object that it is for has a concrete one. */
    private Word sizeWithin(Location at, Word size) {
        return size.datum() == null || at.symbolicOffset() != null
                ? size
                : Word.of(step.bisect(step.enumerated(size.offset()), 0, at.block().size));
    }

    public void fill(Word pointer, Word length, LazyContents source, int site) {
        if (length.isNull()) {
            return;
        }
        Location to = locate(pointer, length, true, CheckKind.BOUNDS);
        Word size = sizeWithin(to, length);
        note(to, size, site, true);
        fill(to, size, source);
    }

    private void fill(Location to, Word size, LazyContents source) {
        Block block = step.state.own(to.block());
        if (to.symbolicOffset() != null) {
            block.writes = new LazyContents.Write(to.start(), size.offset(), source, block.writes);
        } else if (size.bits() > 0) {
            Cells.fill(block, to.offset(), size.bits(), source);
        }
    }

    public void copy(Word target, Word source, Word length, int site) {
        if (length.isNull()) {
            return;
        }
        Location from = locate(source, length, false, CheckKind.BOUNDS);
        Location to = locate(target, length, true, CheckKind.BOUNDS);
        Word size = sizeWithin(to, sizeWithin(from, length));
        note(from, size, site, false);
        note(to, size, site, true);
        if (from.symbolicOffset() != null || to.symbolicOffset() != null) {
            fill(to, size, new LazyContents.Slice(target(source).copy(new Owner()), from.start()));
        } else if (size.bits() > 0) {
            Block block = step.state.own(to.block());
            Cells.copy(block, to.offset(), target(source), from.offset(), size.bits());
            for (int cell = Cells.index(block, to.offset());
                    block.data != null && cell < Cells.index(block, to.offset() + size.bits());
                    cell++) {
                if (block.data[cell] instanceof Handle handle) {
                    share(handle, block);
                }
            }
        }
    }

    public void exchange(Word first, Word second, long size) {
        Location one = locate(first, Word.of(size), false, CheckKind.BOUNDS);
        Location other = locate(second, Word.of(size), false, CheckKind.BOUNDS);
        if (one.symbolicOffset() != null || other.symbolicOffset() != null) {
            throw step.cut("memory of unbounded size is mapped; bound it with `$assume` or `--input`");
        }
        step.touchAll();
        Block before = other.block().copy(new Owner());
        Cells.copy(step.state.own(other.block()), other.offset(), step.state.own(one.block()), one.offset(), size);
        Cells.copy(step.state.own(one.block()), one.offset(), before, other.offset(), size);
    }

    /** Compares two stretches value by value, which outputs allow too. Cells that neither has defined are equal. */
    public boolean areEqual(Word first, Word second, long size) {
        Block left = target(first);
        Block right = target(second);
        if (!(first.datum() instanceof Handle)
                || !(second.datum() instanceof Handle)
                || left.symbolicSize != null
                || right.symbolicSize != null) {
            throw step.cut(
                    "memory of unbounded size or at a symbolic offset is compared; bound it with `$assume` or `--input`");
        }
        if (Math.min(first.bits(), second.bits()) < 0
                || first.bits() + size > left.size
                || second.bits() + size > right.size) {
            throw step.fault(CheckKind.BOUNDS, "the comparison goes outside an object");
        }
        step.touch(left.handle, false);
        step.touch(right.handle, false);
        List<Term> conditions = new ArrayList<>();
        for (long at = 0; at < size; ) {
            Cell cell = Contents.formatAt(left, first.bits() + at)
                    .orElse(Contents.formatAt(right, second.bits() + at).orElse(Cell.U8));
            Word one = contents.read(left, first.bits() + at, cell);
            Word other = contents.read(right, second.bits() + at, cell);
            if (!one.equals(other)) {
                conditions.add(
                        one.isUndefined() || other.isUndefined()
                                ? Conditions.FALSE
                                : cell == Cell.POINTER
                                        ? Conditions.of(pointers.areEqual(one, other))
                                        : Conditions.equal(
                                                step.term(one, Sort.of(cell)), step.term(other, Sort.of(cell))));
            }
            at += cell.width();
        }
        return step.branch(Conditions.all(conditions));
    }
}
