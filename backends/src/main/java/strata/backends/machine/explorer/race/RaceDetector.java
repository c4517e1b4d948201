package strata.backends.machine.explorer.race;

import static java.util.Objects.requireNonNull;
import static strata.backends.machine.explorer.clock.AccessRecords.ATOMIC;
import static strata.backends.machine.explorer.clock.AccessRecords.KIND;
import static strata.backends.machine.explorer.clock.AccessRecords.LOCKS_SHIFT;
import static strata.backends.machine.explorer.clock.AccessRecords.LOCK_SETS;
import static strata.backends.machine.explorer.clock.AccessRecords.SITE_SHIFT;
import static strata.backends.machine.explorer.clock.AccessRecords.TIME_SHIFT;
import static strata.backends.machine.explorer.clock.AccessRecords.WRITE;
import static strata.backends.machine.explorer.clock.AccessRecords.kind;
import static strata.backends.machine.explorer.clock.AccessRecords.locks;
import static strata.backends.machine.explorer.clock.AccessRecords.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.clock.AccessRecords;
import strata.backends.machine.explorer.clock.Shadow;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.backends.machine.explorer.state.Clock;
import strata.backends.machine.explorer.state.Worksharing;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.Party;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;

/**
 * Finds two accesses to one cell, of which one writes, that happens-before does not order. Records of accesses
 * below one limit or above another need no closer look.
 */
public final class RaceDetector {

    /** Whether anything runs beside anything else. */
    public boolean isWatching;

    private final Step step;
    private final Map<Long, Integer> lockSets = new HashMap<>();

    public final RaceCandidates suspects = new RaceCandidates();

    private Clock clock = new Clock();
    private long runStart;
    private boolean hasAccessed;

    /** Whether no access can be atomic, or the one that an observer looks for. */
    private boolean isPlain;

    /** Records below this are before the running code, under every schedule. */
    private long quiet;

    /** Records from this on are the running piece's or lane's own. */
    private long own;

    /** Records from this on are this thread's, and no other thread can know them without knowing what it does now. */
    private long segment;

    /** The time and the locks of a record made now. */
    private long stamp;

    public RaceDetector(Step step) {
        this.step = step;
    }

    public void resume() {
        clock = step.actor.clock;
        hasAccessed = false;
        runStart = step.state.now;
        newSegment();
    }

    public void suspend() {
        clock.known = past();
    }

    /** The clock moves only after an access, so that waiting leaves no gaps in what threads know. */
    private long tick() {
        if (hasAccessed) {
            hasAccessed = false;
            step.state.now++;
        }
        return step.state.now;
    }

    private void newSegment() {
        segment = tick() << TIME_SHIFT;
        refresh();
    }

    /** All that happens before now. What this thread does next is not part of it. */
    TimeSet past() {
        clock.known = clock.known.with(runStart, tick());
        runStart = step.state.now;
        newSegment();
        return clock.known;
    }

    /** Works out the limits again, after anything that they depend on has changed. */
    public void refresh() {
        isWatching = (step.state.threads > 0 || clock.lanes != null || step.state.hasHadFreeThreads)
                && (step.image.checks(CheckKind.RACE) || step.image.uses(Intrinsic.INTERLEAVE));
        isPlain = clock.atomic == null && (step.probe < 0 || step.state.now > step.probe);
        if (!isWatching) {
            return;
        }
        long from = clock.known.firstGap();
        for (Clock.Window window = clock.inherited; window != null; window = window.outer()) {
            from = Math.min(from, window.from());
        }

        from = clock.pieceStart > 0 ? Math.min(from, clock.phaseStart) : from;
        for (Clock.Lanes lanes = clock.lanes; lanes != null; lanes = lanes.outer()) {
            from = Math.min(from, lanes.from());
        }
        quiet = from << TIME_SHIFT;
        own = Math.max(Math.max(runStart, clock.pieceStart), clock.lanes == null ? 0 : clock.lanes.to()) << TIME_SHIFT;
        int locks = clock.locks == 0
                ? 0
                : lockSets.computeIfAbsent(
                        clock.locks, unused -> lockSets.size() + 1 < LOCK_SETS ? lockSets.size() + 1 : 0);
        stamp = (step.state.now << TIME_SHIFT) | ((long) locks << LOCKS_SHIFT);
    }

    public Clock inheritance() {
        Clock child = new Clock();
        child.known = past();
        child.phaseStart = step.state.now;
        child.inherited = clock.windows(step.actor.number);
        return child;
    }

    public void publish(Word at) {
        setPublished(at, published(at).union(past()));
    }

    public void observe(Word at) {
        learn(published(at));
    }

    void learn(TimeSet other) {
        clock.known = clock.known.union(other);
        refresh();
    }

    TimeSet published(Word at) {
        return block(at).published.getOrDefault(at.bits(), TimeSet.START);
    }

    void setPublished(Word at, TimeSet past) {
        Block block = step.state.own(block(at));
        Map<Long, TimeSet> all = block.published.isEmpty() ? new HashMap<>(2) : block.published;
        all.put(at.bits(), past);
        block.published = all;
    }

    private Block block(Word at) {
        return requireNonNull(step.state.find(requireNonNull(at.handle())));
    }

    public void hold(Word lock, boolean isTaken) {
        long hash = Digest.mix(((long) requireNonNull(lock.handle()).slot << Integer.SIZE) + lock.bits() + 1);
        clock.locks += isTaken ? hash : -hash;
        newSegment();
    }

    /** A time that only what comes after this point of this thread can know. */
    long witness() {
        hasAccessed = true;
        return step.state.now;
    }

    boolean knows(long time) {
        return time >= runStart || clock.known.contains(time);
    }

    public void newPhase() {
        clock.phaseStart = tick();
        clock.pieceStart = 0;
        clock.work.constructs = 0;
        clock.trail = 0;
        newSegment();
    }

    public long nextIndex() {
        Worksharing work = clock.work;
        if (work.isInPiece && ++work.index < work.pieceEnd) {
            return work.index;
        }
        boolean wasInPiece = work.isInPiece;
        boolean hasPiece = work.nextPiece();
        if (!hasPiece && work.outer != null) {
            clock.work = work.outer.copy();
            return -1;
        }
        if ((hasPiece || wasInPiece)
                && work.workers > 1
                && (work.dealing != Intrinsic.Dealing.FIXED || clock.pieceStart > 0)) {
            boolean isFirst = clock.pieceStart == 0;
            clock.pieceStart = tick();
            own = clock.pieceStart << TIME_SHIFT;
            stamp = own | (stamp & ((1L << TIME_SHIFT) - 1));
            if (isFirst) {
                refresh();
            }
        }
        return work.index;
    }

    public void beginLanes(long length, boolean keepsForward) {
        past();
        clock.lanes = new Clock.Lanes(
                tick(),
                tick(),
                -1,
                length > 0 && length <= 1024 ? (int) length : 0,
                List.of(),
                keepsForward,
                clock.lanes);
        newSegment();
    }

    public void nextLane() {
        Clock.Lanes lanes = clock.lanes;
        if (lanes == null) {
            throw step.unsupported("there is no vector loop here");
        }
        long now = tick();
        if (lanes.length() == 0) {
            clock.lanes = new Clock.Lanes(
                    lanes.from(), now, lanes.count() + 1, 0, lanes.starts(), lanes.keepsForward(), lanes.outer());
            own = now << TIME_SHIFT;
            stamp = own | (stamp & ((1L << TIME_SHIFT) - 1));
        } else {
            List<Long> starts = Lists.append(
                    lanes.starts()
                            .subList(
                                    lanes.starts().size() < lanes.length() ? 0 : 1,
                                    lanes.starts().size()),
                    now);
            clock.lanes = new Clock.Lanes(
                    starts.getFirst(),
                    now,
                    lanes.count() + 1,
                    lanes.length(),
                    starts,
                    lanes.keepsForward(),
                    lanes.outer());
            newSegment();
        }
    }

    public void endLanes() {
        clock.lanes = clock.lanes == null ? null : clock.lanes.outer();
        newSegment();
    }

    /** Handles a plain access to one cell that is surely no race, and says whether it was one such. */
    public boolean accessQuietly(Block block, int cell, int site, boolean write) {
        Shadow shadow = block.shadow;
        if (shadow == null || shadow.hasAtomicWrites || !isPlain) {
            return false;
        }
        long[] records = shadow.records;
        int slot = Shadow.SLOTS * cell;
        long written = records[slot];
        long first = records[slot + 1];
        long second = records[slot + 2];
        if (written >= quiet && written < own) {
            return false;
        }
        if (!write && (first >= segment || second >= segment)) {
            return clock.lanes == null || site <= site(first >= segment ? first : second);
        }
        if (!block.owner.equals(step.state.owner)) {
            return false;
        }
        long record = stamp | ((long) site << SITE_SHIFT);
        if (!write && (first < quiet || second < quiet)) {
            records[first < quiet ? slot + 1 : slot + 2] = record;
        } else if (write
                && shadow.lists == null
                && (first < quiet || first >= own)
                && (second < quiet || second >= own)) {
            records[slot] = record | WRITE;
            records[slot + 1] = 0;
            records[slot + 2] = 0;
        } else {
            return false;
        }
        hasAccessed = true;
        clock.trail = clock.trail * 31 + ((long) cell << 20) + site;
        return true;
    }

    void setAtomic(@Nullable Word at) {
        clock.atomic = at;
        refresh();
    }

    /** Checks and records an access to whole cells. */
    public void access(Block seen, long offset, long size, int site, boolean write) {
        if (seen.unwatched || seen.frozen) {
            return;
        }
        Block block = seen.owner.equals(step.state.owner) ? seen : step.state.own(seen);
        Shadow shadow = block.shadow;
        if (shadow == null) {
            shadow = new Shadow(block.tags.length);
            block.shadow = shadow;
        }
        hasAccessed = true;
        clock.trail = clock.trail * 31 + (offset >> block.shift << 20) + site;
        long record = stamp | ((long) site << SITE_SHIFT) | (write ? WRITE : 0);
        if (clock.atomic != null || stamp >> TIME_SHIFT == step.probe) {
            record = annotated(block, offset, record);
        }
        int end = (int) ((offset + size) >> block.shift);
        for (int cell = (int) (offset >> block.shift); cell < end; cell++) {
            long[] records = shadow.records;
            int slot = Shadow.SLOTS * cell;
            check(records[slot], record, block, offset, size);
            if ((record & KIND) == 0) {
                if (shadow.hasAtomicWrites) {
                    checkList(shadow, cell, record, block, offset, size);
                }
                if (clock.lanes != null && clock.lanes.keepsForward()) {
                    noteReadOfLane(shadow, cell, record, clock.lanes);
                } else if (records[slot + 1] < segment && records[slot + 2] < segment) {
                    noteRead(shadow, cell, record);
                }
                continue;
            }
            if (write) {
                check(records[slot + 1], record, block, offset, size);
                check(records[slot + 2], record, block, offset, size);
            }
            if (shadow.lists != null) {
                checkList(shadow, cell, record, block, offset, size);
            }
            if ((record & KIND) == WRITE) {
                records[slot] = record;
                records[slot + 1] = 0;
                records[slot + 2] = 0;
                if (shadow.lists != null) {
                    shadow.lists[cell] = null;
                }
            } else {
                shadow.hasAtomicWrites |= write;
                append(shadow, cell, record);
            }
        }
    }

    private long annotated(Block block, long offset, long record) {
        if (step.observer != null && step.state.now == step.probe) {
            step.observer.probed(step.actor.name(), who());
        }
        Word atomic = clock.atomic;
        return atomic != null && block.handle.equals(atomic.datum()) && atomic.bits() == offset
                ? record | ATOMIC
                : record;
    }

    public void ending(Block block, int site) {
        Shadow shadow = requireNonNull(block.shadow);
        long record = stamp | ((long) site << SITE_SHIFT) | WRITE;
        for (int slot = 0; slot < shadow.records.length && !block.unwatched; slot++) {
            long offset = (long) (slot / Shadow.SLOTS) << block.shift;
            check(shadow.records[slot], record, block, offset, 0);
            if (slot % Shadow.SLOTS == 0) {
                checkList(shadow, slot / Shadow.SLOTS, record, block, offset, 0);
            }
        }
    }

    /** A read replaces one that is before it, except that the first slot keeps the oldest that another schedule may part from it. */
    private void noteRead(Shadow shadow, int cell, long record) {
        int slot = Shadow.SLOTS * cell;
        if (shadow.records[slot + 1] < quiet) {
            shadow.records[slot + 1] = record;
        } else if (shadow.records[slot + 2] < quiet || isBefore(shadow.records[slot + 2])) {
            shadow.records[slot + 2] = record;
        } else {
            append(shadow, cell, record);
        }
    }

    /** A record that stands for several lanes' reads has the last of their sites, which the fewest writes follow. */
    private void noteReadOfLane(Shadow shadow, int cell, long record, Clock.Lanes lanes) {
        int slot = Shadow.SLOTS * cell + (shadow.records[Shadow.SLOTS * cell + 1] >= segment ? 1 : 2);
        long earlier = shadow.records[slot];
        if (earlier >= segment) {
            shadow.records[slot] = AccessRecords.atLaterSite(earlier, record);
        } else {
            noteRead(
                    shadow,
                    cell,
                    AccessRecords.time(earlier) >= lanes.from() ? AccessRecords.atLaterSite(record, earlier) : record);
        }
    }

    private void append(Shadow shadow, int cell, long record) {
        long[] list = shadow.list(cell);
        int count = list == null ? 0 : (int) list[0];
        for (int i = count; list != null && i > Math.max(0, count - 2); i--) {
            if (list[i] >= segment && (list[i] & KIND) == (record & KIND)) {
                return;
            }
        }
        if (list == null || count + 1 == list.length) {
            long[] kept = list == null
                    ? new long[0]
                    : Arrays.stream(list, 1, count + 1)
                            .filter(old -> (old & KIND) != (record & KIND) || !isBefore(old))
                            .toArray();
            count = kept.length;
            list = new long[2 * count + 4];
            System.arraycopy(kept, 0, list, 1, count);
            shadow.setList(cell, list);
        }
        list[0] = count + 1L;
        list[count + 1] = record;
    }

    private void checkList(Shadow shadow, int cell, long record, Block block, long offset, long size) {
        long[] list = shadow.list(cell);
        if (list == null || (record & KIND) == ATOMIC) {
            return;
        }
        for (int i = 1; i <= list[0]; i++) {
            if (((list[i] | record) & WRITE) != 0 && (list[i] & record & ATOMIC) == 0) {
                check(list[i], record, block, offset, size);
            }
        }
    }

    private boolean isBefore(long record) {
        return knows(record >> TIME_SHIFT);
    }

    private void check(long earlier, long record, Block block, long offset, long size) {
        if (earlier >= quiet && earlier < own) {
            examine(earlier, record, block, offset, size);
        }
    }

    private void examine(long earlier, long record, Block block, long offset, long size) {
        long time = earlier >> TIME_SHIFT;
        boolean races = !isBefore(earlier);
        for (Clock.Lanes lanes = clock.lanes; lanes != null; lanes = lanes.outer()) {
            races |= lanes.from() <= time
                    && time < lanes.to()
                    && !(lanes.keepsForward() && site(earlier) < site(record));
        }
        if (races && !step.image.checks(CheckKind.RACE)) {
            step.notes.racyLines.add(step.image.site(site(earlier)).line());
            step.notes.racyLines.add(step.image.site(site(record)).line());
        } else if (races) {
            String element = size == 0
                    ? block.handle.describe()
                    : "`" + block.element(offset, (int) Math.min(size, Long.BYTES)) + "`";
            String message = (size == 0 ? "the end" : "the " + kind(record)) + " of " + element + " by " + who()
                    + " races with the " + kind(earlier) + " at line "
                    + step.image.site(site(earlier)).line();
            Range before = step.image.site(site(earlier));
            // Only a replay can tell who made the earlier access, and when.
            List<Party> parties = List.of(
                    new Party.Access("", before, kind(earlier) + " of " + element, 0),
                    new Party.Access(
                            step.actor.name(),
                            step.actor.place(),
                            (size == 0 ? "end" : kind(record)) + " of " + element,
                            0));
            throw new StepEnded(new StepResult.Failed(step.violation(CheckKind.RACE, "", message, List.of(before), time)
                    .between(parties)));
        }
        boolean sharesLocks = locks(earlier) != 0 && locks(earlier) == locks(record);
        for (Clock.Window window = clock.windows(step.actor.number); window != null; window = window.outer()) {
            if (window.from() <= time
                    && time < window.to()
                    && block.keeper != window.thread()
                    && !(sharesLocks && window.sharesLocks())) {
                suspects.add(site(earlier), site(record), block, offset, window.parting());
            }
        }
    }

    private String who() {
        List<String> within = new ArrayList<>();
        if (clock.work.isInPiece) {
            within.add("iteration " + clock.work.index);
        }
        if (clock.lanes != null) {
            within.add("simd lane " + clock.lanes.count());
        }
        return step.actor.name() + (within.isEmpty() ? "" : " (" + String.join(", ", within) + ")");
    }
}
