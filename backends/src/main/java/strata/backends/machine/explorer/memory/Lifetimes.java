package strata.backends.machine.explorer.memory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.state.Canonical;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Makes and ends objects and scopes. */
public final class Lifetimes {
    /** Larger objects are kept as lists of writes, as those of unbounded size are. */
    private static final long LARGEST = 1L << 29;

    /** A symbolic size that cannot exceed this gets a path for each value. */
    private static final long SMALL = 2048;

    private final Step step;
    private final RaceDetector races;
    private final Memory memory;

    Lifetimes(Step step, RaceDetector races, Memory memory) {
        this.step = step;
        this.races = races;
        this.memory = memory;
    }

    public void execute(Instruction in) {
        switch (in.intrinsic) {
            case GLOBAL -> {
                Word size = size(in.first);
                Block block = step.state.own(memory.target(new Word(0, step.actor.space.globals.get(in.callee))));
                if (block.tags.length > 0) {
                    throw step.unsupported("a global object is made twice");
                }
                block.handle.name = in.text;
                shape(block, size, in, 1);
            }
            case DECLARE, KEEP -> declare(in);
            case STACK -> {
                Word size = size(in.first);
                Block block = create(Handle.Kind.STACK, in, LazyContents.Plain.UNDEFINED);
                shape(block, size, in, in.operands.length);
                own(block.handle);
            }
            case SCOPE -> {
                Block scope = create(Handle.Kind.SCOPE, in, LazyContents.Plain.ZEROS);
                scope.scope = step.get(in.first).handle();
                own(scope.handle);
            }
            case ALLOCATE, RESERVE -> allocate(in);
            case RELEASE -> release(step.get(in.first).handle());
            case DEALLOCATE -> deallocate(step.defined(in.first), in);
            case RESIZE -> {
                long size = step.number(in.second);
                Block block = memory.locate(step.defined(in.first), Word.ZERO, true, CheckKind.POINTER)
                        .block();
                if (size < 0 || size > LARGEST || block.symbolicSize != null) {
                    throw step.fault(CheckKind.BOUNDS, block.handle.describe() + " cannot have " + size + " bytes");
                }
                resize(step.state.own(block), size);
            }
            case SCOPE_OF -> {
                Handle handle = step.defined(in.first).handle();
                Block block = handle == null ? null : step.state.find(handle);
                if (handle != null && block == null) {
                    throw step.fault(CheckKind.POINTER, handle.describe() + " has ended");
                }
                step.set(in.target, new Word(0, block == null ? null : block.scope));
            }
            default -> throw new IllegalArgumentException(in.intrinsic + " is not about lifetimes");
        }
    }

    private Word size(int register) {
        Word given = step.defined(register);
        Term size = given.datum() == null ? Terms.ZERO : step.enumerated(step.term(register));
        if (given.datum() == null ? given.bits() < 0 : !step.branch(Conditions.atMost(Terms.ZERO, size))) {
            throw step.fault(CheckKind.BOUNDS, "an object's size is negative");
        }
        if (given.datum() == null) {
            return given;
        }
        return !size.isConstant() && step.entails(Conditions.atMost(size, Terms.integer(SMALL)))
                ? Word.of(step.bisect(size, 0, SMALL))
                : Word.of(size);
    }

    private Block create(Handle.Kind kind, Instruction in, LazyContents fill) {
        Block block = step.state.create(kind, in.text, step.image.site(step.site(in)), fill, step.actor.number);
        if (in.target >= 0) {
            step.set(in.target, new Word(0, block.handle));
        }
        return block;
    }

    private void shape(Block block, Word size, Instruction in, int firstStride) {
        boolean isConcrete = size.datum() == null && size.bits() <= LARGEST;
        block.size = isConcrete ? size.bits() : 0;
        block.symbolicSize = isConcrete ? null : size.offset();

        if (firstStride < in.operands.length) {
            block.strides = Arrays.stream(in.operands, firstStride, in.operands.length)
                    .mapToLong(register -> step.get(register).datum() == null
                            ? step.get(register).bits()
                            : 0)
                    .toArray();
        }
    }

    private void declare(Instruction in) {
        Word size = size(in.second);
        Handle scope = step.get(in.first).handle();
        if (in.intrinsic == Intrinsic.DECLARE) {
            release(step.get(in.target).handle());
        }
        Block block = create(
                in.intrinsic == Intrinsic.DECLARE ? Handle.Kind.DECLARED : Handle.Kind.KEPT,
                in,
                LazyContents.Plain.UNDEFINED);
        block.scope = scope;
        shape(block, size, in, 2);
        if (in.intrinsic == Intrinsic.DECLARE) {
            own(block.handle);
        }
    }

    /** An empty object that ends with the running call, and stands for one point of it. */
    public Handle marker(Instruction in) {
        for (Frame.Owned owned = step.actor.frame.owned; owned != null; owned = owned.earlier()) {
            if (owned.handle().kind == Handle.Kind.KEPT && owned.handle().place.equals(in.place)) {
                return owned.handle();
            }
        }
        Handle marker =
                step.state.create(Handle.Kind.KEPT, "", in.place, LazyContents.Plain.ZEROS, step.actor.number).handle;
        own(marker);
        return marker;
    }

    /** The record whose address a place keeps. */
    public Word attached(Instruction in) {
        Word known = memory.load(step.defined(in.first), Cell.POINTER, Memory.UNSEEN);
        if (known.isUndefined()) {
            throw step.fault(CheckKind.UNDEFINED, "a lock or its like is used before it is initialised");
        }
        if (!known.isNull()) {
            return known;
        }
        Word place = step.get(in.first);
        long size = step.number(in.second);
        Word made = holding(new byte[0], in);
        memory.target(made).size = size;
        memory.store(place, Cell.POINTER, made, Memory.UNSEEN);
        return made;
    }

    /** A library's record that holds some bytes. */
    public Word holding(byte[] bytes, Instruction in) {
        Block block = create(Handle.Kind.RESERVED, in, LazyContents.Plain.ZEROS);
        block.unwatched = true;
        block.size = bytes.length;
        for (int i = 0; i < bytes.length; i++) {
            Cells.write(block, i, Cell.U8, Word.of(bytes[i] & 0xFF));
        }
        return new Word(0, block.handle);
    }

    private void own(Handle handle) {
        step.actor.frame.owned = new Frame.Owned(handle, step.actor.frame.owned);
    }

    private void allocate(Instruction in) {
        boolean onHeap = in.intrinsic == Intrinsic.ALLOCATE;
        Word size = size(onHeap ? in.second : in.first);
        Handle scope = onHeap ? step.defined(in.first).handle() : null;
        if (scope != null) {
            if (scope.kind != Handle.Kind.SCOPE || step.state.find(scope) == null) {
                throw step.fault(CheckKind.POINTER, "memory is allocated in a scope that has ended");
            }
            step.touch(scope, false);
        }
        Block block = create(
                onHeap ? Handle.Kind.HEAP : Handle.Kind.RESERVED,
                in,
                onHeap ? LazyContents.Plain.UNDEFINED : LazyContents.Plain.ZEROS);
        block.scope = scope;
        block.unwatched = !onHeap;
        shape(block, size, in, in.operands.length);
    }

    void resize(Block block, long size) {
        Block before = block.copy(block.owner);
        block.size = size;
        block.fill = LazyContents.Plain.UNDEFINED;
        block.tags = new byte[0];
        block.bits = new long[0];
        block.data = null;
        block.shadow = null;
        if (Math.min(size, before.size) > 0) {
            Cells.copy(block, 0, before, 0, Math.min(size, before.size));
        }
    }

    private void deallocate(Word pointer, Instruction in) {
        if (pointer.isNull()) {
            return;
        }
        Handle handle = pointer.handle();
        if (handle == null
                || (handle.kind != Handle.Kind.HEAP && handle.kind != Handle.Kind.RESERVED)
                || !step.branch(Conditions.equal(pointer.offset(), Terms.ZERO))) {
            throw step.fault(CheckKind.POINTER, "the pointer that is freed is not one that an allocation gave");
        }
        Block block = step.state.find(handle);
        if (block == null) {
            throw step.fault(CheckKind.POINTER, handle.describe() + " is freed twice", handle.place);
        }
        if (block.scope != null) {
            step.touch(block.scope, false);
        }
        end(block, step.site(in));
    }

    private void release(@Nullable Handle handle) {
        if (handle == null || step.state.find(handle) == null) {
            return;
        }
        Frame frame = step.actor.frame;
        Deque<Handle> newer = new ArrayDeque<>(4);
        Frame.Owned rest = frame.owned;
        for (; rest != null && !rest.handle().equals(handle); rest = rest.earlier()) {
            newer.push(rest.handle());
        }
        if (rest != null) {
            frame.owned = rest.earlier();
            newer.forEach(this::own);
            end(requireNonNull(step.state.find(handle)), step.site(frame.current()));
        }
    }

    public void releaseAll(Frame frame) {
        for (Frame.Owned owned = frame.owned; owned != null; owned = owned.earlier()) {
            end(requireNonNull(step.state.find(owned.handle())), step.site(frame.current()));
        }
    }

    /** The end of an object races with an access as a write does. */
    private void end(Block block, int site) {
        if (block.handle.kind == Handle.Kind.SCOPE) {
            checkHeap(block.handle);
        }
        if (step.state.hasHadFreeThreads
                && !step.image.checks(CheckKind.POINTER)
                && !block.unwatched
                && block.size > 0) {
            memory.note(new Memory.Location(block, 0, null), Word.of(block.size), site, true);
            step.state.own(block).hasEnded = true;
            return;
        }
        if (races.isWatching && block.shadow != null) {
            races.ending(block, site);
        }
        step.touch(block.handle, true);

        step.state.remove(block.handle);
    }

    /** What is still on the heap of a scope that ends has leaked. Null is for all heaps. */
    public void checkHeap(@Nullable Handle scope) {
        for (Block block : step.state.blocks) {
            if (block != null
                    && block.handle.kind == Handle.Kind.HEAP
                    && !block.hasEnded
                    && (scope == null || scope.equals(block.scope))) {
                if (step.image.checks(CheckKind.LEAK)) {
                    throw new StepEnded(new StepResult.Failed(
                            Canonical.leak(step.image, block, scope == null ? "the program ends" : "its scope ends")));
                }
                step.touch(block.handle, true);
                step.state.remove(block.handle);
            }
        }
    }
}
