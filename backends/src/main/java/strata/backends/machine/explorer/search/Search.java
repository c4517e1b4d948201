package strata.backends.machine.explorer.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.search.Inputs;
import strata.backends.machine.search.Reassignment;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Trace;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;

/** Plans the search of one program: one exploration, or for a program with threads one for each team size and schedule in question. */
public final class Search {
    private static final int DEFAULT_THREADS = 4;
    private static final int DEFAULT_SCHEDULES = 16;
    private static final int QUANTUM = 64;
    private static final int SCATTERINGS = 8;
    private static final int SAMPLES = 16;
    private static final List<Integer> ODD_TEAMS = List.of(5, 7);

    /** Work is counted in laps, so that a verdict does not depend on the machine's speed. A second is about this much. */
    private static final long BUDGET = 12_000_000;

    /** A program without teams is searched once, and not for each size and assignment. */
    private static final long ONLY_BUDGET = 2 * BUDGET;

    private static final int ONLY_SCHEDULES = 512;
    private static final long SHORT_RUN = BUDGET / DEFAULT_SCHEDULES;

    /** How many schedules let the threads take turns, each passing one more access at a time than the last. */
    private static final int LOCKSTEPS = 4;

    private final Image image;
    private final SearchSetup base;
    private final Strategy strategy;
    private final Decider decider;
    private final Runnable heartbeat;
    private final Findings findings;
    private final Set<Reassignment> tried = new HashSet<>();
    private final Set<Reassignment> furtherSuspects = new LinkedHashSet<>();
    private final Map<String, Integer> policies = new TreeMap<>();
    private final Set<Integer> racyLines = new TreeSet<>();
    private boolean dealsChunks;
    private boolean hasAlternated;
    private boolean hasTriedOddTeams;
    private boolean hasTooManyOrders;
    private boolean dependsOnTeamSize;
    private boolean dealsFreely;
    private boolean hasNoticedTeam;
    private long heaviestRun;
    private long spentOnAssignments;

    /** @param heartbeat runs often, and may throw to end the search, whose findings so far stay valid */
    public Search(
            Image image, SearchSetup base, Strategy strategy, Decider decider, Runnable heartbeat, Findings findings) {
        this.image = image;
        this.base = base;
        this.strategy = strategy;
        this.decider = decider;
        this.heartbeat = heartbeat;
        this.findings = findings;
    }

    /** Searches with the environment's usual values, which show most errors at once, and then with others. */
    public void run() {
        if (strategy.wantsAllValues()) {
            searchPolicies();
            return;
        }
        new Search(image, base.with(base.quantum(), Inputs.USUAL), strategy, decider, heartbeat, findings)
                .searchPolicies();
        if (!findings.sources.isEmpty() && !findings.hasEnoughErrors()) {
            new Widening(image, base, strategy, decider, heartbeat, findings).run();
        }
    }

    /** Makes some runs with random values. */
    void sampleValues() {
        boolean isLimited = strategy.shortest() || strategy.maxDepth() < Integer.MAX_VALUE;
        for (int seed = 1; seed <= SAMPLES && !isLimited && !findings.hasEnoughErrors(); seed++) {
            SearchSetup setup = base.withTeam(strategy.threads().orElse(2), null)
                    .with(QUANTUM, base.inputs().sampled(seed));
            new Walk(engine(setup), findings, heartbeat, OptionalLong.of(seed)).run(Long.MAX_VALUE - 1, true);
        }
    }

    /** Searches once for each combination of the implementation's choices that the program meets. */
    void searchPolicies() {
        Deque<Map<String, Integer>> pending = new ArrayDeque<>(List.of(Map.of()));
        Set<Map<String, Integer>> known = new HashSet<>(pending);
        while (!pending.isEmpty() && !findings.hasEnoughErrors()) {
            Map<String, Integer> chosen = pending.remove();
            Search part = new Search(image, base.withPolicies(chosen), strategy, decider, heartbeat, findings);
            part.searchTeams();
            part.policies.forEach((name, ways) -> {
                for (int way = 1; way < ways; way++) {
                    Map<String, Integer> other = new TreeMap<>(chosen);
                    other.put(name, way);
                    if (known.add(other)) {
                        pending.add(other);
                    }
                }
            });
        }
    }

    private void searchTeams() {
        if (!image.uses(Intrinsic.FORK)) {
            int size = strategy.threads().orElse(DEFAULT_THREADS);
            Engine engine = engine(base.withTeam(size, null));
            new Explorer(engine, strategy, findings, heartbeat, false).search(Long.MAX_VALUE);
            policies.putAll(engine.notes().policies);
            if (image.uses(Intrinsic.TEAM_SIZE)) {
                findings.bound("threads", size, Math::max);
            }
            return;
        }
        if (!image.uses(Intrinsic.TEAM_SIZE)) {
            search(base);
            return;
        }
        int largest = strategy.threads().orElse(DEFAULT_THREADS);

        for (int size : IntStream.concat(IntStream.rangeClosed(2, largest), IntStream.of(1))
                .toArray()) {
            findings.bound("threads", size, Math::max);
            for (Reassignment suspect : search(base.withTeam(size, null))) {
                if (!findings.hasEnoughErrors() && tried.add(suspect)) {
                    confirm(size, suspect);
                }
            }
            if (dealsFreely && size > 1) {
                tryOtherAssignments(size);
            }
            // Threads that neither communicate nor ask who they are all do the same, and a race takes two.
            if (findings.hasEnoughErrors()
                    || (strategy.threads().isEmpty() && !dependsOnTeamSize && heaviestRun > BUDGET / 8)) {
                return;
            }
        }
    }

    /** A program that asks for its threads' numbers may rely on which chunks each gets, so only real teams can show a race. */
    private void confirm(int size, Reassignment suspect) {
        if (!suspect.stretchesSchedules() || !dealsChunks || !hasNoticedTeam) {
            search(base.withTeam(size, suspect));
        } else if (!hasTriedOddTeams && strategy.threads().isEmpty()) {
            hasTriedOddTeams = true;
            ODD_TEAMS.forEach(odd -> search(base.withTeam(odd, null)));
        }
    }

    /** What a thread keeps to itself, such as its number, its private variables and its locks, makes no suspects. */
    private void tryOtherAssignments(int size) {
        List<Reassignment> others = new ArrayList<>(List.of(
                new Reassignment(Reassignment.Kind.GATHER, 0, 0), new Reassignment(Reassignment.Kind.SHIFT, 0, 0)));
        others.addAll(List.of(
                new Reassignment(Reassignment.Kind.ISOLATE, 0, 0), new Reassignment(Reassignment.Kind.ISOLATE, 0, 1)));
        others.addAll(Lists.filter(
                List.copyOf(furtherSuspects), suspect -> !suspect.stretchesSchedules() && !tried.contains(suspect)));
        IntStream.rangeClosed(1, SCATTERINGS)
                .forEach(seed -> others.add(new Reassignment(Reassignment.Kind.SCATTER, 0, seed)));
        long count = 1;
        for (Reassignment other : others) {
            boolean isAffordable =
                    spentOnAssignments + heaviestRun < BUDGET / 12 || (count == 1 && size == 2 && hasNoticedTeam);
            if (findings.hasEnoughErrors() || !isAffordable) {
                break;
            }
            long before = findings.work;
            search(base.withTeam(size, other));
            spentOnAssignments += findings.work - before;
            count++;
        }
        findings.bound("assignments", count, Math::max);
    }

    /** Searches the schedules of one assignment of work to threads, and returns the other assignments that are worth a try. */
    private Set<Reassignment> search(SearchSetup setup) {
        Set<Reassignment> suspects;
        int known;
        do {
            known = racyLines.size();
            suspects = searchOrders(setup.withRacyLines(racyLines));
        } while (racyLines.size() > known && !findings.hasEnoughErrors());
        return suspects;
    }

    /** Gives up when more lines turn out to race. */
    private Set<Reassignment> searchOrders(SearchSetup setup) {
        Set<Reassignment> suspects = new LinkedHashSet<>();
        Engine first = engine(setup.with(QUANTUM, base.inputs().sampled(0)));
        Walk walk = new Walk(first, findings, heartbeat, OptionalLong.empty());
        boolean isBreadthFirst = strategy.shortest() || strategy.maxDepth() < Integer.MAX_VALUE;
        Walk.Ending ending = isBreadthFirst ? Walk.Ending.OUT_OF_FUEL : walk.run(SHORT_RUN, true);
        if (ending == Walk.Ending.OUT_OF_FUEL && !isBreadthFirst) {
            if (first.notes().hasContended && !hasAlternated) {
                alternate(setup, SHORT_RUN);
            }
            if (!findings.hasEnoughErrors()) {
                ending = walk.run(Long.MAX_VALUE - 1, true);
            }
        }
        learn(first, suspects);
        heaviestRun = Math.max(heaviestRun, walk.work());
        boolean hasOtherValues = isBreadthFirst || walk.hasChosen() || first.notes().hasSampled;
        if (findings.hasEnoughErrors()
                || first.hasNewRaces()
                || (ending != Walk.Ending.IN_A_CYCLE
                        && !first.notes().hasContended
                        && !hasOtherValues
                        && !image.uses(Intrinsic.STEP)
                        && !image.uses(Intrinsic.GUARD))) {
            return suspects;
        }
        if (!hasAlternated && first.notes().hasContended && walk.work() > SHORT_RUN) {
            hasAlternated = true;
            alternate(setup, Long.MAX_VALUE - 1);
            if (findings.hasEnoughErrors()) {
                return suspects;
            }
        }
        boolean wantsAll = strategy.schedules().equals(OptionalInt.of(0));
        if (wantsAll || !hasTooManyOrders) {
            Engine all = engine(setup);
            long budget = wantsAll ? Long.MAX_VALUE : image.uses(Intrinsic.TEAM_SIZE) ? BUDGET : ONLY_BUDGET;
            hasTooManyOrders =
                    !new Explorer(all, strategy, findings, heartbeat, false).search(budget) && !all.hasNewRaces();
            learn(all, suspects);
        }
        if (hasTooManyOrders) {
            sample(setup, walk.work(), hasOtherValues, suspects);
        }
        return suspects;
    }

    /** Before long work, one run in which the threads take turns at every lock shows most deadlocks. */
    private void alternate(SearchSetup setup, long fuel) {
        new Walk(engine(setup.with(0, base.inputs().sampled(0))), findings, heartbeat, OptionalLong.empty())
                .run(fuel, true);
    }

    /** Runs some random schedules, and one schedule for all values. */
    private void sample(SearchSetup setup, long cost, boolean hasOtherValues, Set<Reassignment> suspects) {
        long count = strategy.schedules()
                .orElse(Math.clamp(
                        BUDGET / Math.max(1, cost),
                        2,
                        image.uses(Intrinsic.TEAM_SIZE) ? DEFAULT_SCHEDULES : ONLY_SCHEDULES));
        boolean varies = hasOtherValues;
        for (int seed = 1; seed < count && !findings.hasEnoughErrors(); seed++) {
            boolean takesTurns = count > DEFAULT_SCHEDULES && seed <= LOCKSTEPS;
            int quantum = takesTurns ? seed - 1 : seed % 4 == 0 ? QUANTUM / 8 : seed % 2 == 0 ? 1 : 0;
            Engine engine = engine(setup.with(quantum, base.inputs().sampled(seed)));
            Walk walk =
                    new Walk(engine, findings, heartbeat, takesTurns ? OptionalLong.empty() : OptionalLong.of(seed));
            walk.run(Long.MAX_VALUE - 1, true);
            varies |= walk.hasChosen() || engine.notes().hasSampled;
            learn(engine, suspects);
        }
        findings.bound("schedules", count, Math::min);
        if (varies && !findings.hasEnoughErrors()) {
            Engine engine = engine(setup.with(QUANTUM, base.inputs()));
            if (!new Explorer(engine, strategy, findings, heartbeat, true).search(BUDGET)) {
                findings.bound("choices", count, Math::min);
            }
            learn(engine, suspects);
        }
    }

    private void learn(Engine engine, Set<Reassignment> suspects) {
        suspects.addAll(engine.suspects());
        racyLines.addAll(engine.notes().racyLines);
        engine.notes().policies.forEach((name, ways) -> policies.merge(name, ways, Math::max));
        hasNoticedTeam |= engine.notes().hasNoticedTeam;
        dependsOnTeamSize |= engine.notes().hasNoticedTeam || engine.notes().hasContended;
        furtherSuspects.addAll(engine.furtherSuspects());
        dealsChunks |= engine.notes().hasDealtChunks;
        dealsFreely |= engine.notes().hasDealtFreely;
    }

    private Engine engine(SearchSetup setup) {
        return new Engine(image, setup, decider, heartbeat, null);
    }

    /** Makes one run with random choices. With the seed 0, the environment gives its usual values. */
    public Trace runOnce(long seed, long fuel) {
        Walk walk = new Walk(
                engine(base.withTeam(strategy.threads().orElse(DEFAULT_THREADS), null)
                        .with(0, (seed == 0 ? Inputs.USUAL : Inputs.SYMBOLIC).sampled(seed))),
                findings,
                heartbeat,
                OptionalLong.of(seed));
        if (walk.run(fuel, false) == Walk.Ending.OUT_OF_FUEL) {
            findings.cut(image.entry().procedure.place(), "the run was cut off; `--fuel` raises the limit of " + fuel);
        }
        return walk.trace();
    }
}
