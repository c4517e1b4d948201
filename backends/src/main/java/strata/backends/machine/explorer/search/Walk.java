package strata.backends.machine.explorer.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.state.Canonical;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.EnumeratingTape;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.search.Trace;
import strata.backends.machine.search.Violation;
import strata.dsl.ir.Intrinsic;

/** One run under a fair schedule. Unless a step can block or be assumed away, it changes one state in place and copies nothing. */
final class Walk {
    private static final int PATIENCE = 1 << 20;

    /** A run that drops many objects is swept this often, so that they die young and their room is used again while it is cached. */
    private static final int SHORT_PATIENCE = PATIENCE / 16;

    private static final int MUCH_GARBAGE = 1024;
    private static final int PATIENCE_PER_CELL = 16;
    private static final int WORK_PER_STEP = 100;

    /** How often in a row a process goes on after pausing in a long loop. */
    private static final int LONGEST_TURN = 64;

    /** Why the run ended. */
    enum Ending {
        AT_A_RESULT,
        STUCK,
        IN_A_CYCLE,
        OUT_OF_FUEL
    }

    private final Engine engine;
    private final Findings findings;
    private final Runnable heartbeat;
    private final @Nullable SplittableRandom random;
    private final boolean copies;
    private final Set<Digest.Value> seen = new HashSet<>();
    private State state;
    private @Nullable TracePrefix path;
    private long work;
    private long hashedAt;
    private int patience = PATIENCE;
    private int turn;
    private int repeats;
    private boolean hasChosen;

    /** @param seed for a random schedule; without it processes take turns */
    Walk(Engine engine, Findings findings, Runnable heartbeat, OptionalLong seed) {
        this.engine = engine;
        this.findings = findings;
        this.heartbeat = heartbeat;
        random = seed.isPresent() ? new SplittableRandom(seed.getAsLong()) : null;
        copies = engine.image().uses(Intrinsic.AWAIT) || engine.image().hasSymbols();
        state = engine.initial();
    }

    Trace trace() {
        return TracePrefix.trace(engine.setup(), path);
    }

    long work() {
        return work;
    }

    /** Whether it made a choice that is not about the schedule. */
    boolean hasChosen() {
        return hasChosen;
    }

    Ending run(long fuel, boolean endsAtCycle) {
        while (work <= fuel) {
            heartbeat.run();
            findings.mostProcesses = Math.max(findings.mostProcesses, state.processes());
            Attempt attempt = ordered().stream()
                    .map(process -> attempt(process, fuel - work + 1))
                    .filter(each -> !each.isBlocked())
                    .findFirst()
                    .orElse(null);
            if (attempt == null) {
                findings.hasRun = true;
                engine.deadlock(state).ifPresent(deadlock -> findings.error(deadlock, engine, state, path));
                return Ending.STUCK;
            }
            findings.transitions++;
            path = TracePrefix.after(path, attempt.step());
            findings.note(attempt.result(), engine, path);
            Optional<State> next = attempt.successor(state);
            if (next.isEmpty()) {
                return Ending.AT_A_RESULT;
            }
            state = next.get();
            if (work - hashedAt > PATIENCE_PER_CELL * state.weight() + SHORT_PATIENCE) {
                hashedAt = work;
                Canonical canonical = new Canonical(engine.image(), state);
                Optional<Violation> leak = canonical.collect(false);
                if (leak.isPresent()) {
                    findings.error(leak.get(), engine, state, path);
                    return Ending.AT_A_RESULT;
                }
                patience = canonical.removed() > MUCH_GARBAGE ? SHORT_PATIENCE : PATIENCE;
                repeats = seen.add(canonical.digest()) ? 0 : repeats + 1;
                if (endsAtCycle && repeats > 2 * state.processes()) {
                    findings.hasRun = true;
                    return Ending.IN_A_CYCLE;
                }
            }
        }
        return Ending.OUT_OF_FUEL;
    }

    private List<Integer> ordered() {
        List<Integer> candidates = new ArrayList<>(engine.candidates(state));
        if (random == null) {
            candidates.sort(Comparator.comparing(process -> process <= state.last()));
        } else {
            Collections.shuffle(candidates, random);
        }
        candidates.sort(
                Comparator.comparingInt(process -> engine.hasPriority(state, process) ? process : Integer.MAX_VALUE));
        turn = engine.interrupted(state).isPresent() && turn < LONGEST_TURN && repeats == 0 ? turn + 1 : 0;
        if (turn > 0) {
            candidates.sort(Comparator.comparing(process -> process != state.last()));
        }
        return candidates;
    }

    /** The first way of taking a step that goes on or fails; else one that an assumption ends, or that blocks. */
    private Attempt attempt(int process, long fuel) {
        EnumeratingTape tape = random == null ? new EnumeratingTape() : new EnumeratingTape(random.nextLong());
        Attempt best = null;
        do {
            Attempt attempt = Attempt.on(
                    engine,
                    copies ? state.fork() : state,
                    process,
                    tape,
                    Math.min(fuel, patience + PATIENCE_PER_CELL * state.weight()),
                    null);
            findings.laps += engine.laps();
            work += WORK_PER_STEP + engine.laps();
            findings.work += WORK_PER_STEP + engine.laps();
            hasChosen |= !attempt.step().picks().isEmpty()
                    || !attempt.step().branches().isEmpty();
            if (!copies
                    || (attempt.result() != StepResult.Plain.BLOCKED
                            && !(attempt.result() instanceof StepResult.Pruned))) {
                return attempt;
            }
            best = best == null || best.isBlocked() ? attempt : best;
        } while (tape.advance());
        return best;
    }
}
