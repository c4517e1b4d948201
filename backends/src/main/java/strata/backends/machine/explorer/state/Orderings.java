package strata.backends.machine.explorer.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import strata.backends.machine.explorer.clock.AccessRecords;
import strata.backends.machine.explorer.clock.Shadow;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Overwritten;
import strata.dsl.ir.Lists;

/**
 * Hashes which recorded accesses each thread, lock and atomic object knows of. Relaxed atomics and failed attempts on locks
 * steer threads without ordering them, so two states with equal values can differ in the races that lie ahead.
 */
final class Orderings {
    private final List<TimeSet> knowers = new ArrayList<>();
    private final Map<Long, Long> knownBy = new HashMap<>();
    private final long settled;

    private Orderings(State state, List<Block> blocks) {
        state.actors.forEach(
                actor -> knowers.addAll(List.of(actor.clock.known, actor.clock.fenced, actor.clock.awaitingFence)));
        blocks.forEach(block -> knowers.addAll(new TreeMap<>(block.published).values()));
        blocks.forEach(block -> block.overwritten
                .values()
                .forEach(earlier -> knowers.addAll(Lists.map(earlier, Overwritten::published))));
        settled = state.actors.stream()
                .mapToLong(actor -> actor.clock.known.firstGap())
                .min()
                .orElse(0);
    }

    /** The blocks are those of the state, in canonical order. */
    static void addTo(Digest digest, State state, List<Block> blocks) {
        Orderings orderings = new Orderings(state, blocks);
        for (Block block : blocks) {
            digest.add(block.shadow == null ? 0 : orderings.hash(block.shadow));
            block.overwritten.forEach((offset, earlier) -> earlier.forEach(each ->
                    digest.add(offset).add(each.isSettled() ? 1 : 0).add(orderings.knowersOf(each.witnesses()))));
        }
    }

    private long hash(Shadow shadow) {
        Set<Long> facts = new HashSet<>();
        for (int slot = 0; slot < shadow.records.length; slot++) {
            int cell = slot / Shadow.SLOTS;
            note(facts, cell, shadow.records[slot]);
            long[] list = slot % Shadow.SLOTS == 0 ? shadow.list(cell) : null;
            for (int i = 1; list != null && i <= list[0]; i++) {
                note(facts, cell, list[i]);
            }
        }
        return facts.stream().mapToLong(Long::longValue).sum();
    }

    private void note(Set<Long> facts, int cell, long record) {
        if (AccessRecords.time(record) >= settled) {
            facts.add(Digest.mix(Digest.mix(4L * cell + AccessRecords.kindBits(record))
                    + knownBy.computeIfAbsent(AccessRecords.time(record), time -> knowersOf(List.of(time)))));
        }
    }

    private long knowersOf(List<Long> times) {
        long hash = 0;
        for (int i = 0; i < knowers.size(); i++) {
            for (long time : times) {
                if (knowers.get(i).contains(time)) {
                    hash += Digest.mix(i + 1L);
                    break;
                }
            }
        }
        return hash;
    }
}
