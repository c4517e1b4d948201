package strata.backends.machine.explorer.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import strata.dsl.source.Range;

/** What an engine's steps have met so far, from which a search learns what else to try and what it has left out. */
public final class Notes {
    /** What runs have left out, by the name of the bound. */
    public final Map<String, Long> bounds = new TreeMap<>();

    /** The choices of the implementation, with the number of ways of making each. */
    public final Map<String, Integer> policies = new TreeMap<>();

    /** The places at which a run went on though the program has no meaning there, with the reasons. */
    public final Map<Range, String> excuses = new LinkedHashMap<>();

    /** The lines that have raced, where that is no error. */
    public final Set<Integer> racyLines = new TreeSet<>();

    /** The sources that gave their usual values. */
    public final Set<String> sources = new TreeSet<>();

    /** Whether a pseudo-random value stood for an open one. */
    public boolean hasSampled;

    /** Whether a lock was taken or an atomic access made while other processes lived. */
    public boolean hasContended;

    /** Whether work was shared out that any thread may take. */
    public boolean hasDealtFreely;

    /** Whether a static loop was dealt out in chunks, whose threads the team's size decides. */
    public boolean hasDealtChunks;

    /** Whether the program learnt something of its team's size. */
    public boolean hasNoticedTeam;
}
