package strata.backends.machine.explorer.race;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.backends.machine.explorer.state.Clock;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Overwritten;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;

/**
 * What atomic accesses and fences order, and which values a read can see. Writes take effect in the order of the run, and a
 * read may give any of the last few unless something that happens before it has seen a later one.
 */
public final class AtomicAccesses {
    private static final int STALE_VALUES = 2;

    /** What one access has done. */
    public record Access(boolean reads, boolean writes, boolean acquires, boolean releases, boolean isSequential) {}

    private final Step step;
    private final RaceDetector races;
    private Word before = Word.UNDEFINED;

    /** The earlier value that the access in progress has read. */
    private @Nullable Overwritten source;

    public AtomicAccesses(Step step, RaceDetector races) {
        this.step = step;
        this.races = races;
    }

    /** Starts an access to a location that holds a value. */
    public void begin(Word at, Word value) {
        before = value;
        source = null;
        races.setAtomic(at);
    }

    public void relax() {
        step.notes.bounds.put("staleValues", (long) STALE_VALUES);
    }

    /** The latest value, or one before it. */
    public Word read(Word latest, boolean isSequential) {
        Word at = step.actor.clock.atomic;
        List<Overwritten> earlier = at == null ? List.of() : history(at);
        int visible = (int) earlier.stream()
                .takeWhile(each -> !isKnown(each) && !(isSequential && each.isSettled()))
                .count();
        int age = visible == 0 ? 0 : step.pick(visible + 1);
        source = age == 0 ? null : earlier.get(age - 1);
        return source == null ? latest : source.value();
    }

    public void end(Word at, Access access) {
        Clock clock = step.actor.clock;
        races.setAtomic(null);
        TimeSet latest = races.published(at);
        if (step.image.uses(Intrinsic.RELAX) && (access.reads() || access.writes())) {
            remember(at, access, latest);
        }
        TimeSet read = !access.reads() ? TimeSet.START : source == null ? latest : source.published();
        if (access.acquires()) {
            races.learn(read);
        } else if (!read.equals(TimeSet.START)) {
            clock.awaitingFence = clock.awaitingFence.union(read);
        }
        TimeSet mine = access.releases() ? races.past() : clock.fenced;
        if (access.writes() && !(mine.equals(TimeSet.START) && latest.equals(read))) {
            races.setPublished(at, read.union(mine));
        }
    }

    private void remember(Word at, Access access, TimeSet published) {
        List<Overwritten> earlier = new ArrayList<>(history(at));
        int passed = source == null ? 0 : earlier.indexOf(source) + 1;
        if (access.writes()) {
            earlier.addFirst(new Overwritten(before, published, List.of(races.witness()), access.isSequential()));
        } else if (passed < earlier.size()) {
            Overwritten seen = witnessed(earlier.get(passed));
            earlier.set(passed, access.isSequential() ? seen.settled() : seen);
        }
        setHistory(block(at), at.bits(), earlier.subList(0, Math.min(earlier.size(), STALE_VALUES)));
    }

    public void fence(boolean acquires, boolean releases, boolean isSequential) {
        if (acquires) {
            races.learn(step.actor.clock.awaitingFence);
        }
        for (int slot = 0;
                isSequential && step.image.uses(Intrinsic.RELAX) && slot < step.state.blocks.length;
                slot++) {
            Block block = step.state.blocks[slot];
            if (block != null) {
                block.overwritten.forEach((offset, earlier) -> setHistory(
                        block,
                        offset,
                        Lists.map(
                                earlier,
                                each -> each.isSettled() || isKnown(each)
                                        ? witnessed(each).settled()
                                        : each)));
            }
        }
        if (releases) {
            step.actor.clock.fenced = races.past();
        }
    }

    private Overwritten witnessed(Overwritten value) {
        return isKnown(value) ? value : value.witnessedAt(races.witness());
    }

    private boolean isKnown(Overwritten value) {
        return value.witnesses().stream().anyMatch(races::knows);
    }

    private List<Overwritten> history(Word at) {
        return block(at).overwritten.getOrDefault(at.bits(), List.of());
    }

    private void setHistory(Block block, long offset, List<Overwritten> earlier) {
        if (!earlier.isEmpty()) {
            Block own = step.state.own(block);
            Map<Long, List<Overwritten>> all = new TreeMap<>(own.overwritten);
            all.put(offset, List.copyOf(earlier));
            own.overwritten = all;
        }
    }

    private Block block(Word at) {
        return requireNonNull(step.state.find(requireNonNull(at.handle())));
    }
}
