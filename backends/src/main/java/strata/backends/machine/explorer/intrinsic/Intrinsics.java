package strata.backends.machine.explorer.intrinsic;

import java.util.function.Predicate;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.memory.Pointers;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.schedule.Calls;
import strata.backends.machine.explorer.schedule.Scheduler;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Interval;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.SearchSetup;
import strata.dsl.ir.Cell;
import strata.dsl.meta.CheckKind;

/** Carries out the statements of the concurrent layer that have no instruction of their own. */
public final class Intrinsics {
    private final Step step;
    private final Synchronization synchronization;
    private final Memory memory;
    private final Calls calls;
    private final Scheduler scheduler;
    private final Predicate<Instruction> quantifiers;
    public final NumberOperations arithmetic;

    public Intrinsics(
            Step step,
            RaceDetector races,
            Memory memory,
            Calls calls,
            Scheduler scheduler,
            Predicate<Instruction> quantifiers) {
        this.step = step;
        synchronization = new Synchronization(step, races, memory, scheduler);
        this.memory = memory;
        this.calls = calls;
        this.scheduler = scheduler;
        this.quantifiers = quantifiers;
        arithmetic = new NumberOperations(step, memory);
    }

    public void execute(Instruction in) {
        switch (in.intrinsic) {
            case GLOBAL, DECLARE, KEEP, STACK, SCOPE, RELEASE, SCOPE_OF, ALLOCATE, RESERVE, DEALLOCATE, RESIZE ->
                memory.lifetimes.execute(in);
            case SPAWN,
                    DETACH,
                    FORK,
                    REPLICATE,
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
                    PRIORITY -> scheduler.execute(in);
            case LABEL,
                    UNTIL,
                    LOCK,
                    TRY_LOCK,
                    UNLOCK,
                    PUBLISH,
                    OBSERVE,
                    BEGIN_ACCESS,
                    BEGIN_SUM,
                    END_ACCESS,
                    FENCE,
                    SHARE,
                    NEW_PHASE,
                    LANES,
                    END_LANES,
                    NOTICE_TEAM,
                    PASS,
                    WAITS_FOR,
                    INTERLEAVE,
                    RELAX,
                    STALE -> synchronization.execute(in);
            case FREEZE -> changed(in).frozen = true;
            case CONCEAL -> changed(in).concealed = true;
            case UNWATCH -> changed(in).unwatched = true;
            case ANNOTATE -> {
                Handle handle = step.get(in.first).handle();
                Block block = handle == null ? null : step.state.find(handle);
                if (block != null && block.annotation.isNull()) {
                    changed(in).annotation = step.get(in.second);
                }
            }
            case COPY ->
                memory.copy(
                        step.defined(in.first), step.defined(in.second), step.defined(in.operands[2]), step.site(in));
            case ZERO ->
                memory.fill(step.defined(in.first), step.defined(in.second), LazyContents.Plain.ZEROS, step.site(in));
            case TEXT -> {
                Word start = step.defined(in.first);
                for (int i = 0; i < in.text.length(); i++) {
                    memory.store(start.plus(i), Cell.I8, Word.of((byte) in.text.charAt(i)), step.site(in));
                }
            }
            case SCRAMBLE -> scramble(in);
            case BOUND -> step.notes.bounds.merge(in.text, step.number(in.first), Math::max);
            case EXCHANGE ->
                memory.exchange(step.defined(in.first), step.defined(in.second), step.number(in.operands[2]));
            case ALIGN -> {
                Handle object = memory.target(step.defined(in.first)).handle;
                object.alignment = Math.max(object.alignment, step.number(in.second));
            }
            case STORE_BITS -> memory.bitFields.store(in);
            case SET_JUMP -> calls.setJump(in);
            case LONG_JUMP -> calls.longJump(in);
            case REFUSE -> throw step.unsupported(in.text);
            case CLOSURE -> calls.close(in);
            case INVOKE -> calls.invoke(in);
            case SET_CONTEXT -> step.actor.context = step.get(in.first);
            case RECORD -> {
                if (flag(in, 1)) {
                    step.actor.writeSet = step.defined(in.first);
                } else {
                    step.actor.readSet = step.defined(in.first);
                }
            }
            case FAIL -> {
                CheckKind kind = CheckKind.byId(in.text).orElseThrow();
                // A program that has deadlocked does nothing more that could be checked.
                throw kind == CheckKind.DEADLOCK
                                && (step.setup.deadlocks() == SearchSetup.Deadlocks.NONE || !step.image.checks(kind))
                        ? new StepEnded(StepResult.Plain.FINISHED)
                        : step.fault(kind, in.detail);
            }
            default -> step.set(in.target, value(in));
        }
    }

    private void scramble(Instruction in) {
        Word start = step.defined(in.first);
        LazyContents source = new LazyContents.Arbitrary(
                step.symbol(Sort.INT, Interval.ALL),
                memory.target(start).outline(),
                start.datum() instanceof Handle ? start.bits() : 0);
        memory.fill(start, step.defined(in.second), source, step.site(in));
    }

    private Word draw(Instruction in) {
        boolean isSampled = in.operands.length > 2 && step.setup.inputs().seed().isPresent();
        Interval range = isSampled
                ? Interval.of(step.number(in.operands[in.operands.length > 3 ? 3 : 0]), step.number(in.operands[2]))
                : Interval.of(step.number(in.first), step.number(in.second));
        if (range.isEmpty()) {
            throw new StepEnded(new StepResult.Pruned(step.actor.place()));
        }
        return Word.of(step.fresh(step.actor.frame.routine.name() + "()", Sort.INT, range, true));
    }

    private Block changed(Instruction in) {
        Block block = memory.target(step.defined(in.first));
        step.touch(block.handle, true);
        return step.state.own(block);
    }

    private boolean flag(Instruction in, int operand) {
        return step.defined(in.operands[operand]).bits() != 0;
    }

    private Word value(Instruction in) {
        return switch (in.intrinsic) {
            case EQUAL -> {
                long size = step.number(in.operands[2]);
                yield Word.of(memory.areEqual(step.defined(in.first), step.defined(in.second), size));
            }
            case UNDEFINED -> Word.UNDEFINED;
            case ARBITRARY -> arithmetic.arbitrary(in);
            case DRAW -> draw(in);
            case USUAL -> {
                if (step.setup.inputs().isUsual()) {
                    step.notes.sources.add(in.text);
                }
                yield Word.of(step.setup.inputs().isUsual());
            }
            case READ_FILE ->
                step.image
                        .files()
                        .contents(new Printing(step, memory, in).name(), step.actor.place())
                        .map(bytes -> memory.lifetimes.holding(bytes, in))
                        .orElse(Word.ZERO);
            case CONCRETE ->
                Word.of(!(step.defined(in.first).datum() instanceof Term term)
                        || step.simplified(term).isConstant());
            case DEFINED -> Word.of(!step.get(in.first).isUndefined());
            case LOAD_BITS -> memory.bitFields.load(in);
            case DISTANCE -> memory.pointers.distance(step.defined(in.first), step.defined(in.second));
            case CONFINE ->
                memory.pointers.confined(step.get(in.first), step.get(in.second), step.number(in.operands[2]));
            case WIDEN -> Pointers.widened(step.get(in.first), step.number(in.second));
            case PARSE -> arithmetic.parse(in);
            case POLICY -> {
                int ways = Math.clamp(step.number(in.first), 1, Short.MAX_VALUE);
                step.notes.policies.merge(in.text, ways, Math::max);
                yield Word.of(Math.floorMod(step.setup.policies().getOrDefault(in.text, 0), ways));
            }
            case BASE_OF ->
                step.defined(in.first).handle() == null
                        ? step.get(in.first)
                        : new Word(0, step.get(in.first).handle());
            case ROOM -> {
                Block block = memory.target(step.defined(in.first));
                step.touch(block.handle, false);
                yield Word.of(Terms.subtract(block.length(), step.get(in.first).offset()));
            }
            case ANNOTATION -> memory.target(step.defined(in.first)).annotation;
            case STRIDE -> {
                long[] strides = memory.target(step.defined(in.first)).strides;
                long dimension = strides.length - 1L - step.number(in.second);
                if (dimension < 0 || dimension >= strides.length || strides[(int) dimension] == 0) {
                    throw step.unsupported("an array is passed whose inner lengths are neither stated nor bounded");
                }
                yield Word.of(strides[(int) dimension]);
            }
            case VALID -> {
                Handle handle = step.get(in.first).handle();
                if (handle != null) {
                    step.touch(handle, false);
                }
                yield Word.of(handle != null && step.state.find(handle) != null);
            }

            case CONVERT -> arithmetic.convert(in);
            case BIT_AND, BIT_OR, BIT_XOR -> arithmetic.bitwise(in);
            case SHIFT_LEFT, SHIFT_RIGHT -> arithmetic.shift(in);
            case MATH -> arithmetic.math(in);
            case ENUMERATE -> Word.of(step.number(in.first));
            case EVERY, SOME -> Word.of(quantifiers.test(in));
            case CHOOSE -> {
                long count = step.number(in.first);
                if (count <= 0) {
                    throw step.fault(CheckKind.ASSERTION, "a choice has no alternative");
                }
                if (count > Integer.MAX_VALUE) {
                    throw step.cut("a choice has " + count + " alternatives");
                }
                yield Word.of(step.pick((int) count));
            }
            case MAY_BLOCK ->
                Word.of(step.setup.deadlocks() == SearchSetup.Deadlocks.POTENTIAL
                        && !step.hasPicked
                        && step.pick(2) == 0);
            case SENDS_WAIT -> Word.of(step.setup.deadlocks() == SearchSetup.Deadlocks.POTENTIAL);
            case ATTACHED -> memory.lifetimes.attached(in);
            case CONTEXT -> step.actor.context;
            case PRINT, FORMAT -> new Printing(step, memory, in).print();
            case TEAM_SIZE -> Word.of(step.setup.teamSize());
            default -> throw new IllegalStateException(in.intrinsic + " has an instruction of its own");
        };
    }
}
