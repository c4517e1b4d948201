package strata.backends.machine.explorer.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.FutureAccesses;
import strata.backends.machine.explorer.engine.Engine;
import strata.backends.machine.explorer.schedule.Independence;
import strata.backends.machine.explorer.state.Canonical;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.EnumeratingTape;
import strata.backends.machine.explorer.step.Footprint;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;

/**
 * Visits every state once. Where one process's next step is independent of all that the others can do, it alone is taken,
 * unless that closes a cycle, which would let the others be put off for ever.
 */
final class Explorer {
    private static final int LEAST_PATIENCE = 1 << 14;
    private static final int PATIENCE_PER_CELL = 32;
    private static final int WORK_PER_STEP = 100;

    private record Successor(
            State state, Digest.Value digest, @Nullable TracePrefix path) {}

    private record Node(Digest.Value digest, Deque<Successor> pending) {}

    private final Engine engine;
    private final Strategy strategy;
    private final Findings findings;
    private final Runnable heartbeat;
    private final boolean oneSchedule;
    private final FutureAccesses.Cache outlooks;
    private final Set<Digest.Value> visited = new HashSet<>();
    private final Set<Digest.Value> onStack = new HashSet<>();
    private long work;
    private boolean hasScheduled;

    /** @param oneSchedule whether processes take turns, so that only inputs and choices branch */
    Explorer(Engine engine, Strategy strategy, Findings findings, Runnable heartbeat, boolean oneSchedule) {
        this.engine = engine;
        this.strategy = strategy;
        this.findings = findings;
        this.heartbeat = heartbeat;
        this.oneSchedule = oneSchedule;
        outlooks = new FutureAccesses.Cache(engine.image());
    }

    /** Searches, and says whether it got to the end; it gives up after so much work on different schedules. */
    boolean search(long budget) {
        Deque<Node> nodes = new ArrayDeque<>();
        Successor first = new Successor(engine.initial(), new Digest().value(), null);
        nodes.push(new Node(first.digest(), expand(first)));
        while (!nodes.isEmpty() && !findings.hasEnoughErrors()) {
            if (work > budget || engine.hasNewRaces()) {
                return false;
            }
            Successor next = nodes.getFirst().pending().poll();
            if (next == null) {
                onStack.remove(nodes.pop().digest());
            } else if (visited.add(next.digest())) {
                findings.statesSaved++;
                onStack.add(next.digest());
                Node node = new Node(next.digest(), expand(next));
                if (strategy.shortest()) {
                    nodes.addLast(node);
                } else {
                    nodes.push(node);
                }
            }
        }
        return true;
    }

    private Deque<Successor> expand(Successor from) {
        heartbeat.run();
        State state = from.state();
        findings.mostProcesses = Math.max(findings.mostProcesses, state.processes());
        if (from.path() != null && from.path().length() >= strategy.maxDepth()) {
            findings.cut(
                    engine.image().entry().procedure.place(),
                    "the search reached its depth limit of " + strategy.maxDepth() + " steps");
            return new ArrayDeque<>();
        }
        boolean reduces =
                strategy.reduces() && !strategy.shortest() && !engine.image().uses(Intrinsic.FORK);
        Independence independence = new Independence(engine.image(), outlooks, state);
        OptionalInt interrupted = engine.interrupted(state);
        List<List<Attempt>> enabled = new ArrayList<>();
        List<Integer> candidates = ordered(state, interrupted);
        for (int process : candidates) {
            Footprint footprint = reduces && candidates.size() > 1 ? new Footprint() : null;
            List<Attempt> attempts = attempts(from, process, footprint);
            if (attempts.isEmpty()) {
                continue;
            }
            boolean isSuspended = interrupted.equals(OptionalInt.of(process));
            if (!isSuspended && (oneSchedule || engine.hasPriority(state, process))) {
                return fresh(successors(from, attempts));
            }
            if (isSuspended
                    || (footprint != null
                            && attempts.stream()
                                    .allMatch(attempt -> attempt.result() == StepResult.Plain.MOVED
                                            || attempt.result() == StepResult.Plain.BLOCKED)
                            && independence.holds(process, footprint))) {
                List<Successor> ample = successors(from, attempts);
                if (candidates.size() == 1
                        || ample.stream()
                                .noneMatch(successor ->
                                        (strategy.shortest() ? visited : onStack).contains(successor.digest()))) {
                    return fresh(ample);
                }
            }
            enabled.add(attempts);
        }
        if (enabled.isEmpty()) {
            findings.hasRun = true;
            engine.deadlock(state).ifPresent(deadlock -> findings.error(deadlock, engine, state, from.path()));
        }
        hasScheduled |= enabled.size() > 1;
        return fresh(successors(from, Lists.flatMap(enabled, attempts -> attempts)));
    }

    private List<Integer> ordered(State state, OptionalInt interrupted) {
        List<Integer> candidates = new ArrayList<>(engine.candidates(state));
        if (oneSchedule) {
            candidates.sort(Comparator.comparing(process -> process <= state.last()));
        }
        interrupted.ifPresent(process -> candidates.sort(Comparator.comparing(other -> other != process)));
        return candidates;
    }

    /** Every way of taking a process's next step. Errors among them count even if the step is left for later. */
    private List<Attempt> attempts(Successor from, int process, @Nullable Footprint footprint) {
        List<Attempt> attempts = new ArrayList<>(1);
        EnumeratingTape tape = new EnumeratingTape();
        do {
            Attempt attempt = Attempt.on(
                    engine,
                    from.state().fork(),
                    process,
                    tape,
                    LEAST_PATIENCE + PATIENCE_PER_CELL * from.state().weight(),
                    footprint);
            findings.laps += engine.laps();
            findings.work += WORK_PER_STEP + engine.laps();
            work += hasScheduled || (oneSchedule && !attempt.step().picks().isEmpty())
                    ? WORK_PER_STEP + engine.laps() + attempt.after().weight() / 4
                    : 0;
            if (!attempt.isBlocked()) {
                findings.transitions++;
                findings.note(attempt.result(), engine, TracePrefix.after(from.path(), attempt.step()));
                attempts.add(attempt);
            }
        } while (!findings.hasEnoughErrors() && tape.advance());
        return attempts;
    }

    private List<Successor> successors(Successor from, List<Attempt> attempts) {
        List<Successor> all = new ArrayList<>(attempts.size());
        for (Attempt attempt : attempts) {
            attempt.successor(from.state()).ifPresent(state -> {
                TracePrefix path = TracePrefix.after(from.path(), attempt.step());
                Canonical canonical = new Canonical(engine.image(), state);
                canonical
                        .collect(true)
                        .ifPresentOrElse(
                                leak -> findings.error(leak, engine, state, path),
                                () -> all.add(new Successor(
                                        state,
                                        oneSchedule
                                                ? new Digest()
                                                        .add(canonical.digest())
                                                        .add(state.last())
                                                        .value()
                                                : canonical.digest(),
                                        path)));
            });
        }
        return all;
    }

    private Deque<Successor> fresh(List<Successor> successors) {
        findings.statesSeen += successors.size();
        Deque<Successor> unseen = new ArrayDeque<>(successors.size());
        for (Successor successor : successors) {
            if (visited.contains(successor.digest())) {
                findings.hasRun |= onStack.contains(successor.digest()) || strategy.shortest();
            } else {
                unseen.add(successor);
            }
        }
        return unseen;
    }
}
