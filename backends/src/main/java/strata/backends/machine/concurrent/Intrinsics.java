package strata.backends.machine.concurrent;

import java.util.Arrays;
import java.util.List;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.symbolic.Interval;
import strata.backends.machine.symbolic.Sort;
import strata.backends.machine.symbolic.Terms;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Carries out the statements of the concurrent layer that have no instruction of their own. */
final class Intrinsics {
    private final Engine engine;
    private final Arithmetic arithmetic;
    private final Memory memory;
    private final Races races;

    Intrinsics(Engine engine, Arithmetic arithmetic) {
        this.engine = engine;
        this.arithmetic = arithmetic;
        memory = engine.memory;
        races = engine.races;
    }

    void execute(Instruction in) {
        switch (in.intrinsic) {
            case GLOBAL, DECLARE, KEEP, SCOPE, RELEASE, SCOPE_OF, ALLOCATE, RESERVE, DEALLOCATE, RESIZE ->
                memory.lifetimes.execute(in);
            case SPAWN,
                    DETACH,
                    FORK,
                    JOIN,
                    FINISHED,
                    SELF,
                    QUIT,
                    HALT,
                    STEP,
                    GUARD,
                    ATOMIC,
                    END_ATOMIC,
                    YIELD,
                    PRIORITY -> engine.scheduler.execute(in);
            case LABEL,
                    UNTIL,
                    LOCK,
                    TRY_LOCK,
                    UNLOCK,
                    PUBLISH,
                    OBSERVE,
                    BEGIN_ACCESS,
                    END_ACCESS,
                    FENCE,
                    SHARE,
                    NEW_PHASE,
                    LANES,
                    END_LANES,
                    NOTICE_TEAM -> synchronize(in);
            case FREEZE -> changed(in).frozen = true;
            case CONCEAL -> changed(in).concealed = true;
            case UNWATCH -> changed(in).unwatched = true;
            case ANNOTATE -> {
                Handle handle = engine.get(in.first).handle();
                Block block = handle == null ? null : engine.state.find(handle);
                if (block != null && block.annotation.isNull()) {
                    changed(in).annotation = engine.get(in.second);
                }
            }
            case COPY ->
                memory.copy(
                        engine.defined(in.first),
                        engine.defined(in.second),
                        engine.defined(in.operands[2]),
                        engine.calls.site(in));
            case ZERO ->
                memory.fill(
                        engine.defined(in.first), engine.defined(in.second), Source.Plain.ZEROS, engine.calls.site(in));
            case TEXT -> {
                Word start = engine.defined(in.first);
                for (int i = 0; i < in.text.length(); i++) {
                    memory.store(start.plus(i), Cell.I8, Word.of((byte) in.text.charAt(i)), engine.calls.site(in));
                }
            }
            case SCRAMBLE -> {
                Word start = engine.defined(in.first);
                Source source = new Source.Arbitrary(
                        engine.symbol(Sort.INT, Interval.ALL),
                        memory.target(start).outline(),
                        start.datum() instanceof Handle ? start.bits() : 0);
                memory.fill(start, engine.defined(in.second), source, engine.calls.site(in));
            }
            case BOUND -> engine.bounds.merge(in.text, engine.number(in.first), Math::max);
            case CLOSURE -> engine.calls.close(in);
            case INVOKE -> engine.calls.invoke(in);
            case SET_CONTEXT -> engine.actor.context = engine.get(in.first);
            case RECORD -> {
                if (flag(in, 1)) {
                    engine.actor.writeSet = engine.defined(in.first);
                } else {
                    engine.actor.readSet = engine.defined(in.first);
                }
            }
            case FAIL -> {
                CheckKind kind = CheckKind.byId(in.text).orElseThrow();
                // A program that has deadlocked does nothing more that could be checked.
                throw kind == CheckKind.DEADLOCK
                                && (engine.setup.deadlocks() == Setup.Deadlocks.NONE || !engine.image.checks(kind))
                        ? new Stop(Result.Plain.FINISHED)
                        : engine.fault(kind, in.detail);
            }
            default -> engine.set(in.target, value(in));
        }
    }

    private Block changed(Instruction in) {
        Block block = memory.target(engine.defined(in.first));
        memory.touch(block.handle, true);
        return engine.state.own(block);
    }

    private boolean flag(Instruction in, int operand) {
        return engine.defined(in.operands[operand]).bits() != 0;
    }

    private Word value(Instruction in) {
        return switch (in.intrinsic) {
            case EQUAL -> {
                long size = engine.number(in.operands[2]);
                yield Word.of(memory.areEqual(engine.defined(in.first), engine.defined(in.second), size));
            }
            case UNDEFINED -> Word.UNDEFINED;
            case ARBITRARY -> arithmetic.arbitrary(in);
            case DRAW -> {
                boolean isSampled =
                        in.operands.length > 2 && engine.setup.inputs().seed().isPresent();
                Interval range =
                        Interval.of(engine.number(in.first), engine.number(isSampled ? in.operands[2] : in.second));
                if (range.isEmpty()) {
                    throw new Stop(new Result.Pruned(engine.actor.place()));
                }
                yield Word.of(engine.fresh(engine.actor.frame.routine.name() + "()", Sort.INT, range, true));
            }
            case DISTANCE -> memory.pointers.distance(engine.defined(in.first), engine.defined(in.second));
            case CONFINE ->
                memory.pointers.confined(engine.get(in.first), engine.get(in.second), engine.number(in.operands[2]));
            case WIDEN -> Pointers.widened(engine.get(in.first), engine.number(in.second));
            case PARSE -> arithmetic.parse(in);
            case POLICY -> {
                int ways = Math.clamp(engine.number(in.first), 1, Short.MAX_VALUE);
                engine.policies.merge(in.text, ways, Math::max);
                yield Word.of(Math.floorMod(engine.setup.policies().getOrDefault(in.text, 0), ways));
            }
            case BASE_OF ->
                engine.defined(in.first).handle() == null
                        ? engine.get(in.first)
                        : new Word(0, engine.get(in.first).handle());
            case ROOM -> {
                Block block = memory.target(engine.defined(in.first));
                memory.touch(block.handle, false);
                yield Word.of(
                        Terms.subtract(block.length(), engine.get(in.first).offset()));
            }
            case ANNOTATION -> memory.target(engine.defined(in.first)).annotation;
            case STRIDE -> {
                long[] strides = memory.target(engine.defined(in.first)).strides;
                long dimension = strides.length - 1L - engine.number(in.second);
                if (dimension < 0 || dimension >= strides.length || strides[(int) dimension] == 0) {
                    throw engine.unsupported("an array is passed whose inner lengths are neither stated nor bounded");
                }
                yield Word.of(strides[(int) dimension]);
            }
            case VALID -> {
                Handle handle = engine.get(in.first).handle();
                if (handle != null) {
                    memory.touch(handle, false);
                }
                yield Word.of(handle != null && engine.state.find(handle) != null);
            }

            case CONVERT -> arithmetic.convert(in);
            case BIT_AND, BIT_OR, BIT_XOR -> arithmetic.bitwise(in);
            case SHIFT_LEFT, SHIFT_RIGHT -> arithmetic.shift(in);
            case MATH -> arithmetic.math(in);
            case ENUMERATE -> Word.of(engine.number(in.first));
            case EVERY, SOME -> Word.of(new Quantifiers(engine).decide(in));
            case CHOOSE -> {
                long count = engine.number(in.first);
                if (count <= 0) {
                    throw engine.fault(CheckKind.ASSERTION, "a choice has no alternative");
                }
                if (count > Integer.MAX_VALUE) {
                    throw engine.cut("a choice has " + count + " alternatives");
                }
                yield Word.of(engine.pick((int) count));
            }
            case MAY_BLOCK ->
                Word.of(engine.setup.deadlocks() == Setup.Deadlocks.POTENTIAL
                        && !engine.hasPicked
                        && engine.pick(2) == 0);
            case CONTEXT -> engine.actor.context;
            case PRINT, FORMAT -> new Printing(engine, in).print();
            case TEAM_SIZE -> Word.of(engine.setup.teamSize());
            default -> throw new IllegalStateException(in.intrinsic + " has an instruction of its own");
        };
    }

    /** A pointer to a byte of an object, with a concrete offset. */
    private Word address(Instruction in) {
        Memory.Location at = memory.locate(engine.defined(in.first), Word.of(1), false, CheckKind.POINTER);
        if (at.symbolicOffset() != null) {
            throw engine.cut("threads synchronise on memory whose size is not bounded");
        }
        return new Word(at.offset(), at.block().handle);
    }

    private void synchronize(Instruction in) {
        switch (in.intrinsic) {
            case LABEL -> {
                engine.actor.role = in.text;
                engine.actor.roleNumber = engine.number(in.first);
            }
            case UNTIL -> {
                Word counter = address(in);
                long wanted = engine.number(in.second);
                if (Scheduler.peek(engine.state, counter).orElseThrow() < wanted) {
                    engine.scheduler.await(Actor.Wait.UNTIL, counter, wanted);
                }
            }
            case LOCK, TRY_LOCK -> lock(in, address(in));
            case UNLOCK -> {
                Word lock = address(in);
                memory.store(lock, Cell.I8, Word.ZERO, Memory.UNSEEN);
                races.hold(lock, false);
                races.publish(lock);
            }
            case PUBLISH -> races.publish(address(in));
            case OBSERVE -> races.observe(address(in));
            case BEGIN_ACCESS -> {
                if (engine.actor.clock.atomic != null) {
                    throw engine.unsupported("an atomic access is made within another");
                }
                if (flag(in, 1) && !engine.scheduler.mayPass()) {
                    engine.scheduler.await(Actor.Wait.ACCESS, Word.ZERO, 0);
                } else {
                    races.beginAtomic(address(in));
                }
            }
            case END_ACCESS -> races.endAtomic(address(in), flag(in, 1), flag(in, 2), flag(in, 3), flag(in, 4));
            case FENCE -> races.fence(flag(in, 0), flag(in, 1));
            case SHARE -> {
                long[] operands =
                        Arrays.stream(in.operands).mapToLong(engine::number).toArray();
                if (operands[4] < 0 || operands[4] >= Intrinsic.Dealing.values().length) {
                    throw engine.unsupported("there is no way " + operands[4] + " of dealing out work");
                }
                Intrinsic.Dealing rule = List.of(Intrinsic.Dealing.values()).get((int) operands[4]);
                engine.hasDealtFreely |= operands[3] > 1 && rule == Intrinsic.Dealing.ANY;
                engine.hasDealtChunks |= operands[3] > 1 && rule == Intrinsic.Dealing.CONSISTENT && operands[1] > 0;
                engine.actor.clock.work.begin(
                        operands[0], operands[1], operands[2], operands[3], rule, engine.setup.reassignment());
            }
            case NEW_PHASE -> races.newPhase();
            case LANES -> races.beginLanes(engine.number(in.first));
            case END_LANES -> races.endLanes();
            default -> engine.noticeTeam();
        }
    }

    private void lock(Instruction in, Word lock) {
        Word held = memory.load(lock, Cell.I8, Memory.UNSEEN);
        if (held.datum() != null) {
            throw engine.fault(CheckKind.UNDEFINED, "a lock is used before it is initialised");
        }
        boolean waits = in.intrinsic == Intrinsic.LOCK;
        if (!engine.scheduler.mayPass() || (waits && !held.isNull())) {
            engine.scheduler.await(waits ? Actor.Wait.LOCK : Actor.Wait.ACCESS, lock, 0);
            return;
        }
        if (held.isNull()) {
            memory.store(lock, Cell.I8, Word.of(1), Memory.UNSEEN);
            races.observe(lock);
            races.hold(lock, true);
        }
        if (!waits) {
            engine.set(in.target, Word.of(held.isNull()));
        }
    }
}
