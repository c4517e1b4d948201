package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.symbolic.Conditions;
import strata.backends.machine.symbolic.Term;
import strata.backends.machine.symbolic.Terms;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Makes and ends objects and scopes. */
final class Lifetimes {
    /** Larger objects are kept as lists of writes, as those of unbounded size are. */
    private static final long LARGEST = 1L << 29;

    /** A symbolic size that cannot exceed this gets a path for each value. */
    private static final long SMALL = 2048;

    private final Engine engine;

    Lifetimes(Engine engine) {
        this.engine = engine;
    }

    void execute(Instruction in) {
        switch (in.intrinsic) {
            case GLOBAL -> {
                Word size = size(in.first);
                Block block = engine.state.own(engine.memory.target(new Word(0, engine.globals.get(in.callee))));
                if (block.tags.length > 0) {
                    throw engine.unsupported("a global object is made twice");
                }
                block.handle.name = in.text;
                shape(block, size, in, 1);
            }
            case DECLARE, KEEP -> declare(in);
            case SCOPE -> {
                Block scope = create(Handle.Kind.SCOPE, in, Source.Plain.ZEROS);
                scope.scope = engine.get(in.first).handle();
                own(scope.handle);
            }
            case ALLOCATE, RESERVE -> allocate(in);
            case RELEASE -> release(engine.get(in.first).handle());
            case DEALLOCATE -> deallocate(engine.defined(in.first), in);
            case RESIZE -> {
                long size = engine.number(in.second);
                Block block = engine.memory
                        .locate(engine.defined(in.first), Word.ZERO, true, CheckKind.POINTER)
                        .block();
                if (size < 0 || size > LARGEST || block.symbolicSize != null) {
                    throw engine.fault(CheckKind.BOUNDS, block.handle.describe() + " cannot have " + size + " bytes");
                }
                resize(engine.state.own(block), size);
            }
            case SCOPE_OF -> {
                Handle handle = engine.defined(in.first).handle();
                Block block = handle == null ? null : engine.state.find(handle);
                if (handle != null && block == null) {
                    throw engine.fault(CheckKind.POINTER, handle.describe() + " has ended");
                }
                engine.set(in.target, new Word(0, block == null ? null : block.scope));
            }
            default -> throw new IllegalArgumentException(in.intrinsic + " is not about lifetimes");
        }
    }

    private Word size(int register) {
        Word given = engine.defined(register);
        Term size = given.datum() == null ? Terms.ZERO : engine.enumerated(engine.term(register));
        if (given.datum() == null ? given.bits() < 0 : !engine.branch(Conditions.atMost(Terms.ZERO, size))) {
            throw engine.fault(CheckKind.BOUNDS, "an object's size is negative");
        }
        if (given.datum() == null) {
            return given;
        }
        return !size.isConstant() && engine.entails(Conditions.atMost(size, Terms.integer(SMALL)))
                ? Word.of(engine.bisect(size, 0, SMALL))
                : Word.of(size);
    }

    private Block create(Handle.Kind kind, Instruction in, Source fill) {
        Block block =
                engine.state.create(kind, in.text, engine.image.site(engine.calls.site(in)), fill, engine.actor.number);
        if (in.target >= 0) {
            engine.set(in.target, new Word(0, block.handle));
        }
        return block;
    }

    private void shape(Block block, Word size, Instruction in, int firstStride) {
        boolean isConcrete = size.datum() == null && size.bits() <= LARGEST;
        block.size = isConcrete ? size.bits() : 0;
        block.symbolicSize = isConcrete ? null : size.offset();

        if (firstStride < in.operands.length) {
            block.strides = Arrays.stream(in.operands, firstStride, in.operands.length)
                    .mapToLong(register -> engine.get(register).datum() == null
                            ? engine.get(register).bits()
                            : 0)
                    .toArray();
        }
    }

    private void declare(Instruction in) {
        Word size = size(in.second);
        Handle scope = engine.get(in.first).handle();
        if (in.intrinsic == Intrinsic.DECLARE) {
            release(engine.get(in.target).handle());
        }
        Block block = create(
                in.intrinsic == Intrinsic.DECLARE ? Handle.Kind.DECLARED : Handle.Kind.KEPT,
                in,
                Source.Plain.UNDEFINED);
        block.scope = scope;
        shape(block, size, in, 2);
        if (in.intrinsic == Intrinsic.DECLARE) {
            own(block.handle);
        }
    }

    private void own(Handle handle) {
        engine.actor.frame.owned = new Frame.Owned(handle, engine.actor.frame.owned);
    }

    private void allocate(Instruction in) {
        boolean onHeap = in.intrinsic == Intrinsic.ALLOCATE;
        Word size = size(onHeap ? in.second : in.first);
        Handle scope = onHeap ? engine.defined(in.first).handle() : null;
        if (scope != null) {
            if (scope.kind != Handle.Kind.SCOPE || engine.state.find(scope) == null) {
                throw engine.fault(CheckKind.POINTER, "memory is allocated in a scope that has ended");
            }
            engine.memory.touch(scope, false);
        }
        Block block = create(
                onHeap ? Handle.Kind.HEAP : Handle.Kind.RESERVED,
                in,
                onHeap ? Source.Plain.UNDEFINED : Source.Plain.ZEROS);
        block.scope = scope;
        block.unwatched = !onHeap;
        shape(block, size, in, in.operands.length);
    }

    void resize(Block block, long size) {
        Block before = block.copy(block.owner);
        block.size = size;
        block.fill = Source.Plain.UNDEFINED;
        block.tags = new byte[0];
        block.bits = new long[0];
        block.data = null;
        block.shadow = null;
        if (Math.min(size, before.size) > 0 && !Cells.copy(block, 0, before, 0, Math.min(size, before.size))) {
            throw engine.unsupported("an object is cut off within a value");
        }
    }

    private void deallocate(Word pointer, Instruction in) {
        if (pointer.isNull()) {
            return;
        }
        Handle handle = pointer.handle();
        if (handle == null
                || (handle.kind != Handle.Kind.HEAP && handle.kind != Handle.Kind.RESERVED)
                || !engine.branch(Conditions.equal(pointer.offset(), Terms.ZERO))) {
            throw engine.fault(CheckKind.POINTER, "the pointer that is freed is not one that an allocation gave");
        }
        Block block = engine.state.find(handle);
        if (block == null) {
            throw engine.fault(CheckKind.POINTER, handle.describe() + " is freed twice", handle.place);
        }
        if (block.scope != null) {
            engine.memory.touch(block.scope, false);
        }
        end(block, engine.calls.site(in));
    }

    private void release(@Nullable Handle handle) {
        if (handle == null || engine.state.find(handle) == null) {
            return;
        }
        Frame frame = engine.actor.frame;
        Deque<Handle> newer = new ArrayDeque<>(4);
        Frame.Owned rest = frame.owned;
        for (; rest != null && !rest.handle().equals(handle); rest = rest.earlier()) {
            newer.push(rest.handle());
        }
        if (rest != null) {
            frame.owned = rest.earlier();
            newer.forEach(this::own);
            end(requireNonNull(engine.state.find(handle)), engine.calls.site(frame.current()));
        }
    }

    void releaseAll(Frame frame) {
        for (Frame.Owned owned = frame.owned; owned != null; owned = owned.earlier()) {
            end(requireNonNull(engine.state.find(owned.handle())), engine.calls.site(frame.current()));
        }
    }

    /** The end of an object races with an access as a write does. */
    private void end(Block block, int site) {
        if (block.handle.kind == Handle.Kind.SCOPE) {
            checkHeap(block.handle);
        }
        if (engine.races.isWatching && block.shadow != null) {
            engine.races.ending(block, site);
        }
        engine.memory.touch(block.handle, true);

        engine.state.remove(block.handle);
    }

    /** What is still on the heap of a scope that ends has leaked. Null is for all heaps. */
    void checkHeap(@Nullable Handle scope) {
        for (Block block : engine.state.blocks) {
            if (block != null
                    && block.handle.kind == Handle.Kind.HEAP
                    && (scope == null || scope.equals(block.scope))) {
                if (engine.image.checks(CheckKind.LEAK)) {
                    throw new Stop(
                            new Result.Failed(leak(block, scope == null ? "the program ends" : "its scope ends")));
                }
                engine.memory.touch(block.handle, true);
                engine.state.remove(block.handle);
            }
        }
    }

    Violation leak(Block block, String when) {
        return new Violation(
                CheckKind.LEAK,
                engine.image.entry().name(),
                "",
                block.handle.place,
                List.of(),
                "the memory allocated here has not been freed when " + when,
                0);
    }
}
