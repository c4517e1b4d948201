package strata.backends.machine.explorer.race;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.search.Reassignment;

/** Reassignments that may turn two accesses by one thread into a race. */
public final class RaceCandidates {
    private static final int MOST_FURTHER = 32;

    /** By pair of sites, the first and the last time that they met. */
    private final Map<Long, Reassignment> first = new LinkedHashMap<>();

    private final Map<Long, Reassignment> last = new LinkedHashMap<>();

    /** By pair of sites and cell, the first time. */
    private final Map<Long, Reassignment> further = new LinkedHashMap<>();

    void add(int earlierSite, int laterSite, Block block, long offset, Reassignment parting) {
        long sites = ((long) earlierSite << Integer.SIZE) | laterSite;
        first.putIfAbsent(sites, parting);
        last.put(sites, parting);
        if (further.size() < MOST_FURTHER) {
            further.putIfAbsent(Digest.mix(sites + block.handle.slot) + offset, parting);
        }
    }

    public Set<Reassignment> likely() {
        Set<Reassignment> suspects = new LinkedHashSet<>(first.values());
        suspects.addAll(last.values());
        // A boundary leaves the last block where it was, which may be beside an earlier loop's work.
        List.copyOf(suspects).stream()
                .filter(suspect -> suspect.construct() < 0)
                .forEach(suspect -> suspects.add(new Reassignment(Reassignment.Kind.MOVE, suspect.construct(), -1)));
        return suspects;
    }

    public List<Reassignment> further() {
        return List.copyOf(further.values());
    }
}
