package strata.backends.machine.explorer.engine;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.HotLoop;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Routine;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.schedule.Calls;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;

/** The common cases of memory access, on concrete addresses and cells that are already laid out. Interpreted and compiled code share them. */
final class FastPath implements HotLoop.Host {
    private static final int HEARTBEAT_LAPS = 1 << 16;
    private static final byte POINTER = Instruction.tag(Cell.POINTER);
    private static final byte REAL32 = Instruction.tag(Cell.REAL32);
    private static final byte REAL64 = Instruction.tag(Cell.REAL64);

    private final Step step;
    private final RaceDetector races;
    private final Calls calls;
    private final boolean followsPointers;

    private Frame frame;
    private int[] sites = {};
    private @Nullable Block[] blocks;
    private Owner owner;
    private boolean mayPause;
    private boolean mayLoad;
    private boolean mayStore;
    private @Nullable Datum loaded;

    FastPath(Step step, RaceDetector races, Calls calls) {
        this.calls = calls;
        this.step = step;
        this.races = races;
        followsPointers = step.image.uses(Intrinsic.SHARE);
        frame = step.actor.frame;
        blocks = step.state.blocks;
        owner = step.state.owner;
    }

    /** Takes note of what stays the same until the next slow instruction. Accesses that something wants to see go the slow way. */
    void enter(Frame running) {
        frame = running;
        sites = running.routine.sites;
        blocks = step.state.blocks;
        owner = step.state.owner;
        mayPause = !step.setup.racyLines().isEmpty() && !running.routine.isLibrary;
        mayLoad = step.actor.readSet.isNull() && !mayPause;
        mayStore = step.actor.writeSet.isNull() && !mayPause && (running.routine.isLibrary || step.listener() == null);
    }

    /** The object, if the pointer may reach so many bytes at the offset. Most pointers have the object's own handle. */
    private @Nullable Block block(@Nullable Datum object, long offset, int width) {
        if (!(object instanceof Handle handle) || handle.slot >= blocks.length) {
            return null;
        }
        Block block = blocks[handle.slot];
        return block != null
                        && !block.hasEnded
                        && (block.handle.equals(handle)
                                || (block.handle.equals(handle.whole) && handle.reaches(offset, width)))
                ? block
                : null;
    }

    @Override
    public long moved(@Nullable Datum object, long offset, long index, long stride) {
        Block block = block(object, offset, 0);
        long result = offset + index * stride;
        return block == null || index != (int) index || stride != (int) stride || result < 0 || result > block.size
                ? HotLoop.MISS
                : result;
    }

    @Override
    public long load(@Nullable Datum object, long offset, int position, int tag, int width) {
        Block block = block(object, offset, width);
        if (block == null || block.concealed || !mayLoad) {
            return HotLoop.MISS;
        }
        int cell = (int) (offset >> block.shift);
        if (((long) cell << block.shift) != offset
                || cell < 0
                || cell >= block.tags.length
                || (block.tags[cell] != tag
                        && (tag == REAL32 || tag == REAL64 || !isUnused(block, cell, width, Cells.ZERO, Cells.ZERO)))) {
            return HotLoop.MISS;
        }
        long bits = block.bits[cell];
        Datum datum = block.data == null ? null : block.data[cell];
        if (bits == HotLoop.MISS || (datum != null && tag != POINTER)) {
            return HotLoop.MISS;
        }
        note(block, cell, position, width, false);
        if (tag == POINTER) {
            loaded = datum;
        }
        return bits;
    }

    @Override
    public @Nullable Datum loaded() {
        return loaded;
    }

    @Override
    public boolean store(
            @Nullable Datum object, long offset, long bits, @Nullable Datum datum, int position, int tag, int width) {
        Block block = block(object, offset, width);
        if (block == null
                || !block.owner.equals(owner)
                || block.frozen
                || !mayStore
                || (datum != null && (!(datum instanceof Handle) || (followsPointers && !block.unwatched)))) {
            return false;
        }
        int cell = (int) (offset >> block.shift);
        if (((long) cell << block.shift) != offset || cell < 0 || cell >= block.tags.length) {
            return false;
        }
        boolean isFirst = block.tags[cell] != tag;
        if (isFirst && !isUnused(block, cell, width, Cells.UNDEFINED, Cells.OPEN)) {
            return false;
        }
        note(block, cell, position, width, true);
        block.put(cell, (byte) tag, bits, datum);
        for (int tail = cell + 1; isFirst && tail < cell + (width >> block.shift); tail++) {
            block.put(tail, Cells.TAIL, 0, null);
        }
        return true;
    }

    /** Whether a value would fill whole cells, all with tags in a range. */
    private static boolean isUnused(Block block, int first, int width, byte least, byte most) {
        int end = first + (width >> block.shift);
        boolean isUnused = end > first && end <= block.tags.length;
        for (int cell = first; isUnused && cell < end; cell++) {
            isUnused = block.tags[cell] >= least && block.tags[cell] <= most;
        }
        return isUnused;
    }

    private void note(Block block, int cell, int position, int width, boolean write) {
        step.touch(block.handle, write);
        if (races.isWatching && !block.unwatched) {
            if (position < 0) {
                noteInCallee(block, cell, ~position, width, write);
                return;
            }
            int site = frame.outerSite > 0 ? frame.outerSite : sites[position];
            if (width != 1 << block.shift || !races.accessQuietly(block, cell, site, write)) {
                frame.next = position + 1;
                races.access(block, (long) cell << block.shift, width, site, write);
            }
        }
    }

    /** A race is reported from the running frame, so the callee has one meanwhile. */
    private void noteInCallee(Block block, int cell, int positions, int width, boolean write) {
        int call = positions / HotLoop.CALLEE_POSITIONS;
        int position = positions % HotLoop.CALLEE_POSITIONS;
        Instruction in = frame.routine.code[call];
        Routine callee = step.image.routine(in.callee);
        int site = callee.isLibrary ? step.site(in) : callee.sites[position];
        if (width != 1 << block.shift || !races.accessQuietly(block, cell, site, write)) {
            enterCallee(call, position + 1);
            races.access(block, (long) cell << block.shift, width, site, write);
            step.actor.frame = frame;
        }
    }

    @Override
    public void enterCallee(int call, int position) {
        frame.next = call + 1;
        calls.call(frame.routine.code[call]);
        step.actor.frame.next = position;
    }

    @Override
    public void setInCallee(int register, long bits, @Nullable Datum datum) {
        step.actor.frame.set(register, new Word(bits, datum));
    }

    @Override
    public Datum undefined() {
        return Word.Undefined.VALUE;
    }

    @Override
    public Datum global(int number) {
        return step.actor.space.globals.get(number);
    }

    @Override
    public boolean lapUnlessPausing() {
        return !mayPause && step.laps + 1 < step.pauseAt && !lap();
    }

    @Override
    public long nextIndex() {
        return races.nextIndex();
    }

    @Override
    public void nextLane() {
        races.nextLane();
    }

    @Override
    public boolean lap() {
        if (++step.laps % HEARTBEAT_LAPS == 0) {
            step.heartbeat.run();
        }
        return step.laps >= step.pauseAt;
    }

    @Override
    public int same(@Nullable Datum first, long firstOffset, @Nullable Datum second, long secondOffset) {
        if ((first != null && !(first instanceof Handle)) || (second != null && !(second instanceof Handle))) {
            return -1;
        }
        boolean isOneObject = first instanceof Handle one
                ? second instanceof Handle other && one.whole.equals(other.whole)
                : second == null;
        return isOneObject && firstOffset == secondOffset ? 1 : 0;
    }
}
