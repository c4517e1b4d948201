package strata.backends.machine.explorer.intrinsic;

import java.util.Arrays;
import java.util.List;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.memory.Contents;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.race.AtomicAccesses;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.schedule.Scheduler;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Carries out the statements by which threads wait for each other, order their accesses and share out work. */
final class Synchronization {
    private final Step step;
    private final RaceDetector races;
    private final Memory memory;
    private final Scheduler scheduler;
    private final AtomicAccesses atomics;

    Synchronization(Step step, RaceDetector races, Memory memory, Scheduler scheduler) {
        this.step = step;
        this.races = races;
        this.memory = memory;
        this.scheduler = scheduler;
        atomics = new AtomicAccesses(step, races);
    }

    void execute(Instruction in) {
        switch (in.intrinsic) {
            case LABEL -> {
                String before = step.observer == null ? "" : step.actor.name();
                step.actor.role = in.text;
                step.actor.roleNumber = step.number(in.first);
                if (step.observer != null) {
                    step.observer.renamed(before, step.actor.name());
                }
            }
            case WAITS_FOR -> {
                step.actor.purpose = in.text;
                step.actor.culprit = step.defined(in.first);
            }
            case UNTIL -> {
                Word counter = address(in);
                long wanted = step.number(in.second);
                if (Scheduler.peek(step.state, counter).orElseThrow() < wanted) {
                    scheduler.await(Actor.Wait.UNTIL, counter, wanted);
                } else {
                    scheduler.passed();
                }
            }
            case PASS -> pass(in);
            case LOCK, TRY_LOCK -> lock(in, address(in));
            case UNLOCK -> unlock(address(in));
            case PUBLISH -> races.publish(address(in));
            case OBSERVE -> races.observe(address(in));
            case BEGIN_ACCESS, BEGIN_SUM -> beginAccess(in);
            case END_ACCESS ->
                atomics.end(
                        address(in),
                        new AtomicAccesses.Access(flag(in, 1), flag(in, 2), flag(in, 3), flag(in, 4), flag(in, 5)));
            case RELAX -> atomics.relax();
            case STALE -> {
                Word value = atomics.read(step.get(in.first), flag(in, 1));
                step.set(
                        in.target,
                        value.isNull() && step.actor.frame.routine.sort(in.target) == Sort.REAL
                                ? Word.zero(Cell.REAL64)
                                : value);
            }
            case FENCE -> atomics.fence(flag(in, 0), flag(in, 1), flag(in, 2));
            case SHARE ->
                share(Arrays.stream(in.operands).mapToLong(step::number).toArray());
            case NEW_PHASE -> races.newPhase();
            case LANES -> races.beginLanes(step.number(in.first), flag(in, 1));
            case END_LANES -> races.endLanes();
            case NOTICE_TEAM -> step.notes.hasNoticedTeam = true;
            case INTERLEAVE -> {}
            default -> throw new IllegalArgumentException(in.intrinsic + " is not about threads");
        }
    }

    /** One that is left out is false. */
    private boolean flag(Instruction in, int operand) {
        return operand < in.operands.length
                && step.defined(in.operands[operand]).bits() != 0;
    }

    /** A pointer to a byte of an object, with a concrete offset. */
    private Word address(Instruction in) {
        Memory.Location at = memory.locate(step.defined(in.first), Word.of(1), false, CheckKind.POINTER);
        if (at.symbolicOffset() != null) {
            throw step.cut("threads synchronise on memory whose size is not bounded");
        }
        return new Word(at.offset(), at.block().handle);
    }

    private void beginAccess(Instruction in) {
        if (step.actor.clock.atomic != null) {
            throw step.unsupported("an atomic access is made within another");
        }
        if ((in.intrinsic == Intrinsic.BEGIN_SUM ? step.image.ordersAtomics() : flag(in, 1)) && !scheduler.mayPass()) {
            scheduler.await(Actor.Wait.ACCESS, Word.ZERO, 0);
            return;
        }
        Word at = address(in);
        atomics.begin(
                at,
                step.image.uses(Intrinsic.RELAX)
                        ? memory.load(
                                at,
                                Contents.formatAt(memory.target(at), at.bits()).orElse(Cell.U8),
                                Memory.UNSEEN)
                        : Word.UNDEFINED);
    }

    private void share(long[] operands) {
        if (operands[4] < 0 || operands[4] >= Intrinsic.Dealing.values().length) {
            throw step.unsupported("there is no way " + operands[4] + " of dealing out work");
        }
        Intrinsic.Dealing rule = List.of(Intrinsic.Dealing.values()).get((int) operands[4]);
        step.notes.hasDealtFreely |= operands[3] > 1 && rule == Intrinsic.Dealing.ANY;
        step.notes.hasDealtChunks |= operands[3] > 1 && rule == Intrinsic.Dealing.CONSISTENT && operands[1] > 0;
        step.actor.clock.work.begin(
                operands[0], operands[1], operands[2], operands[3], rule, step.setup.reassignment());
    }

    private void pass(Instruction in) {
        Word gate = step.defined(in.first).isNull() ? Word.ZERO : address(in);
        if (!scheduler.mayPass()
                || (!gate.isNull() && Scheduler.peek(step.state, gate).orElseThrow() != 0)) {
            scheduler.await(gate.isNull() ? Actor.Wait.ACCESS : Actor.Wait.LOCK, gate, 0);
        } else {
            scheduler.passed();
        }
    }

    private void lock(Instruction in, Word lock) {
        Word held = memory.load(lock, Cell.I8, Memory.UNSEEN);
        if (held.datum() != null) {
            throw step.fault(CheckKind.UNDEFINED, "a lock is used before it is initialised");
        }
        boolean waits = in.intrinsic == Intrinsic.LOCK;
        if (!scheduler.mayPass() || (waits && !held.isNull())) {
            scheduler.await(waits ? Actor.Wait.LOCK : Actor.Wait.ACCESS, lock, 0);
            return;
        }
        scheduler.passed();
        if (held.isNull()) {
            memory.store(lock, Cell.I8, Word.of(1), Memory.UNSEEN);
            races.observe(lock);
            races.hold(lock, true);
        }
        if (!waits) {
            step.set(in.target, Word.of(held.isNull()));
        }
    }

    /** Only an attempt on a lock can tell that it is held, so only then may others go first. */
    private void unlock(Word lock) {
        if (step.image.uses(Intrinsic.TRY_LOCK) && !scheduler.mayPass()) {
            scheduler.await(Actor.Wait.ACCESS, Word.ZERO, 0);
            return;
        }
        memory.store(lock, Cell.I8, Word.ZERO, Memory.UNSEEN);
        races.hold(lock, false);
        races.publish(lock);
    }
}
