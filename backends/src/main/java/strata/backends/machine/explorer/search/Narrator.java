package strata.backends.machine.explorer.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import strata.backends.machine.explorer.step.Observer;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.search.Party;
import strata.backends.machine.search.Story;
import strata.dsl.source.Range;

/** Notes what a replay does. It keeps only the last moments, and the first changes of each. */
final class Narrator implements Observer {
    private static final int MOST_MOMENTS = 10_000;
    private static final int MOST_CHANGES = 6;
    private static final int MOST_UNKNOWNS = 100_000;

    /** An open value, under its name in the source. */
    record Opened(String name, Term value) {}

    final Deque<Story.Moment> moments = new ArrayDeque<>();
    final Map<Term, Opened> unknowns = new LinkedHashMap<>();
    final StringBuilder output = new StringBuilder();
    long omitted;
    String racer = "";

    private final long probe;
    private final boolean keepsOutput;
    private List<String> changes = new ArrayList<>();
    private boolean isIncidental;
    private final Map<String, String> lanes = new HashMap<>();
    private String racingProcess = "";
    private long racingMoments;

    /** @param probe the time of an access whose thread is wanted */
    Narrator(long probe, boolean keepsOutput) {
        this.probe = probe;
        this.keepsOutput = keepsOutput;
    }

    @Override
    public void resumed(String process, Range place, boolean wasChosen) {
        dropIdle();
        lanes.putIfAbsent(process, process);
        isIncidental = !wasChosen;
        Story.Moment last = moments.peekLast();
        if (last != null
                && last.changes().isEmpty()
                && last.state().isEmpty()
                && last.process().equals(process)
                && last.place().line() == place.line()) {
            isIncidental = false;
            return;
        }
        changes = new ArrayList<>();
        moments.addLast(new Story.Moment(process, place, changes, new ArrayList<>()));
        if (moments.size() > MOST_MOMENTS) {
            moments.removeFirst();
            omitted++;
        }
    }

    @Override
    public boolean wantsChanges() {
        return changes.size() <= MOST_CHANGES;
    }

    @Override
    public void changed(String name, String value) {
        changes.add(changes.size() < MOST_CHANGES ? name + " = " + value : "...");
    }

    @Override
    public void opened(String name, Term unknown, Term value) {
        if (unknown.isConstant() ? unknowns.size() < MOST_CHANGES : unknowns.size() < MOST_UNKNOWNS) {
            unknowns.putIfAbsent(unknown, new Opened(name, value));
        }
    }

    @Override
    public void printed(String text) {
        if (keepsOutput) {
            output.append(text);
        }
    }

    @Override
    public long probe() {
        return probe;
    }

    @Override
    public void probed(String process, String who) {
        racer = who;
        racingProcess = process;
        racingMoments = omitted + moments.size();
    }

    /** Only the first new name of a process that has been seen counts, since names are used again. */
    @Override
    public void renamed(String before, String after) {
        lanes.replace(before, before, after);
    }

    String lane(String process) {
        return lanes.getOrDefault(process, process);
    }

    /** The two accesses of the race that ends the run, each with its process and its moment. */
    List<Party> placed(List<Party> parties) {
        return parties.size() == 2
                        && parties.getFirst() instanceof Party.Access earlier
                        && parties.getLast() instanceof Party.Access later
                ? List.of(
                        new Party.Access(lane(racingProcess), earlier.place(), earlier.what(), racingMoments),
                        new Party.Access(lane(later.process()), later.place(), later.what(), omitted + moments.size()))
                : parties;
    }

    /** A process that had no choice but to run, and changed nothing, is no part of the story. */
    private void dropIdle() {
        if (isIncidental && changes.isEmpty() && moments.getLast().state().isEmpty()) {
            moments.removeLast();
            racingMoments = Math.min(racingMoments, omitted + moments.size());
            changes = moments.isEmpty() ? changes : moments.getLast().changes();
        }
    }
}
