package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.code.Opcode;
import strata.backends.machine.symbolic.Datum;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Stmt;

/** Runs a process to its next pause. The inner loop handles concrete values, and hands every other case on. */
final class Interpreter {
    private static final int SLOW = -1;
    private static final int HEARTBEAT_LAPS = 1 << 12;

    private final Engine engine;
    private final Races races;
    private final Arithmetic arithmetic;
    private final Intrinsics intrinsics;

    /** Whether accesses must go the slow way, since something besides race detection wants to see them. */
    private boolean isObserved;

    private boolean isNarrated;

    Interpreter(Engine engine) {
        this.engine = engine;
        races = engine.races;
        arithmetic = new Arithmetic(engine);
        intrinsics = new Intrinsics(engine, arithmetic);
    }

    void run() {
        Actor actor = engine.actor;
        while (actor.wait == Actor.Wait.RUNNING) {
            Frame frame = actor.frame;
            isObserved = !actor.readSet.isNull() || !actor.writeSet.isNull();
            isNarrated = engine.listener() != null && !frame.routine.isLibrary;
            Instruction instruction = quickly(frame);
            if (instruction == null) {
                lapped();
            } else {
                slowly(instruction, frame);
            }
        }
    }

    /** Runs up to an instruction that it cannot, and returns that; or null when the laps have run out. */
    private @Nullable Instruction quickly(Frame frame) {
        Instruction[] code = frame.routine.code;
        long[] bits = frame.bits;
        @Nullable Datum[] data = frame.data;
        int position = frame.next;
        while (true) {
            Instruction in = code[position];
            int after = position + 1;
            int next = switch (in.opcode) {
                case MOVE -> {
                    bits[in.target] = bits[in.first];
                    data[in.target] = data[in.first];
                    yield after;
                }
                case ADD -> plain(in, data) && add(in, bits[in.first], bits[in.second], bits, data) ? after : SLOW;
                case SUBTRACT ->
                    plain(in, data)
                                    && bits[in.second] != Long.MIN_VALUE
                                    && add(in, bits[in.first], -bits[in.second], bits, data)
                            ? after
                            : SLOW;
                case MULTIPLY ->
                    plain(in, data) && multiply(in, bits[in.first], bits[in.second], bits, data) ? after : SLOW;
                case DIVIDE ->
                    plain(in, data) && bits[in.second] > 0 && integer(in, bits[in.first] / bits[in.second], bits, data)
                            ? after
                            : SLOW;
                case REMAINDER ->
                    plain(in, data) && bits[in.second] > 0 && integer(in, bits[in.first] % bits[in.second], bits, data)
                            ? after
                            : SLOW;
                case NARROW -> data[in.first] == null && integer(in, bits[in.first], bits, data) ? after : SLOW;
                case FLOAT_ADD ->
                    plain(in, data)
                            ? floating(in, real(bits, in.first) + real(bits, in.second), bits, data, after)
                            : SLOW;
                case FLOAT_SUBTRACT ->
                    plain(in, data)
                            ? floating(in, real(bits, in.first) - real(bits, in.second), bits, data, after)
                            : SLOW;
                case FLOAT_MULTIPLY ->
                    plain(in, data)
                            ? floating(in, real(bits, in.first) * real(bits, in.second), bits, data, after)
                            : SLOW;
                case FLOAT_DIVIDE ->
                    plain(in, data)
                            ? floating(in, real(bits, in.first) / real(bits, in.second), bits, data, after)
                            : SLOW;
                case INT_TO_DOUBLE ->
                    data[in.first] == null ? floating(in, (double) bits[in.first], bits, data, after) : SLOW;
                case JUMP -> in.whenTrue;
                case IF_TRUE -> data[in.first] == null ? jump(in, bits[in.first] != 0) : SLOW;
                case IF_LESS -> plain(in, data) ? jump(in, bits[in.first] < bits[in.second]) : SLOW;
                case IF_AT_MOST -> plain(in, data) ? jump(in, bits[in.first] <= bits[in.second]) : SLOW;
                case IF_EQUAL -> plain(in, data) ? jump(in, bits[in.first] == bits[in.second]) : SLOW;
                case IF_FLOAT_LESS -> plain(in, data) ? jump(in, real(bits, in.first) < real(bits, in.second)) : SLOW;
                case IF_FLOAT_AT_MOST ->
                    plain(in, data) ? jump(in, real(bits, in.first) <= real(bits, in.second)) : SLOW;
                case IF_FLOAT_EQUAL -> plain(in, data) ? jump(in, real(bits, in.first) == real(bits, in.second)) : SLOW;
                case ELEMENT -> element(in, bits, data) ? after : SLOW;
                case LOAD -> {
                    frame.next = after;
                    yield load(in, frame, bits, data) ? after : SLOW;
                }
                case STORE -> {
                    frame.next = after;
                    yield store(in, frame, bits, data) ? after : SLOW;
                }
                case NEXT_PIECE -> {
                    bits[in.target] = races.nextIndex();
                    data[in.target] = null;
                    yield after;
                }
                default -> SLOW;
            };
            if (next == SLOW) {
                frame.next = after;
                return in;
            }
            if (next <= position && ++engine.laps >= engine.pauseAt) {
                frame.next = next;
                return null;
            }
            position = next;
        }
    }

    private static boolean plain(Instruction in, @Nullable Datum[] data) {
        return data[in.first] == null && data[in.second] == null;
    }

    private static int jump(Instruction in, boolean taken) {
        return taken ? in.whenTrue : in.whenFalse;
    }

    private static double real(long[] bits, int register) {
        return Double.longBitsToDouble(bits[register]);
    }

    private static int floating(Instruction in, double value, long[] bits, @Nullable Datum[] data, int after) {
        bits[in.target] = Double.doubleToRawLongBits(in.strict ? (float) value : value);
        data[in.target] = null;
        return after;
    }

    private static boolean add(Instruction in, long left, long right, long[] bits, @Nullable Datum[] data) {
        long sum = left + right;
        return ((left ^ sum) & (right ^ sum)) >= 0 && integer(in, sum, bits, data);
    }

    private static boolean multiply(Instruction in, long left, long right, long[] bits, @Nullable Datum[] data) {
        long product = left * right;
        return Math.multiplyHigh(left, right) == product >> 63 && integer(in, product, bits, data);
    }

    private static boolean integer(Instruction in, long value, long[] bits, @Nullable Datum[] data) {
        if (value < in.least || value > in.most) {
            return false;
        }
        bits[in.target] = value;
        data[in.target] = null;
        return true;
    }

    private @Nullable Block block(Handle handle) {
        @Nullable Block[] blocks = engine.state.blocks;
        Block block = handle.slot < blocks.length ? blocks[handle.slot] : null;
        return block != null && block.handle.equals(handle) ? block : null;
    }

    private boolean element(Instruction in, long[] bits, @Nullable Datum[] data) {
        int stride = in.operands[2];
        long index = bits[in.second];
        if (!(data[in.first] instanceof Handle handle)
                || data[in.second] != null
                || data[stride] != null
                || index != (int) index
                || bits[stride] != (int) bits[stride]
                || (in.strict && (data[in.operands[3]] != null || index < 0 || index >= bits[in.operands[3]]))) {
            return false;
        }
        long offset = bits[in.first] + index * bits[stride];
        Block block = block(handle);
        if (block == null || offset < 0 || offset > block.size) {
            return false;
        }
        bits[in.target] = offset;
        data[in.target] = handle;
        return true;
    }

    private boolean load(Instruction in, Frame frame, long[] bits, @Nullable Datum[] data) {
        Block block = data[in.first] instanceof Handle handle ? block(handle) : null;
        if (block == null || block.concealed || isObserved) {
            return false;
        }
        long offset = bits[in.first];
        int cell = (int) (offset >> block.shift);
        if (((long) cell << block.shift) != offset
                || cell < 0
                || cell >= block.tags.length
                || (block.tags[cell] != in.tag
                        && (block.tags[cell] != Cells.ZERO
                                || in.width != 1 << block.shift
                                || in.cell.type() == Basic.REAL))) {
            return false;
        }
        if (engine.footprint != null) {
            engine.footprint.add(block.handle, false);
        }
        if (races.isWatching) {
            races.access(block, offset, in.width, frame.outerSite > 0 ? frame.outerSite : in.site, false);
        }
        bits[in.target] = block.bits[cell];
        if (block.data == null) {
            data[in.target] = null;
        } else {
            data[in.target] = block.data[cell];
        }
        return true;
    }

    private boolean store(Instruction in, Frame frame, long[] bits, @Nullable Datum[] data) {
        Block block = data[in.first] instanceof Handle handle ? block(handle) : null;
        if (block == null
                || !block.owner.equals(engine.state.owner)
                || block.frozen
                || isObserved
                || isNarrated
                || data[in.second] != null) {
            return false;
        }
        long offset = bits[in.first];
        int cell = (int) (offset >> block.shift);
        if (((long) cell << block.shift) != offset
                || cell < 0
                || cell >= block.tags.length
                || (block.tags[cell] != in.tag && (block.tags[cell] > Cells.OPEN || in.width != 1 << block.shift))) {
            return false;
        }
        if (engine.footprint != null) {
            engine.footprint.add(block.handle, true);
        }
        if (races.isWatching) {
            races.access(block, offset, in.width, frame.outerSite > 0 ? frame.outerSite : in.site, true);
        }
        block.put(cell, in.tag, bits[in.second], null);
        return true;
    }

    private void slowly(Instruction in, Frame frame) {
        switch (in.opcode) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NARROW -> frame.set(in.target, arithmetic.integer(in));
            case FLOAT_ADD, FLOAT_SUBTRACT, FLOAT_MULTIPLY, FLOAT_DIVIDE, APPLY ->
                frame.set(in.target, Word.of(arithmetic.apply(in)));
            case INT_TO_DOUBLE -> frame.set(in.target, arithmetic.convert(in));
            case FUNCTION -> frame.set(in.target, arithmetic.function(in));
            case HAVOC -> {
                if (frame.routine.liveAt(frame.next).get(in.target)) {
                    frame.set(in.target, arithmetic.arbitrary(in));
                }
            }
            case IF_TRUE, IF_LESS, IF_AT_MOST, IF_EQUAL, IF_FLOAT_LESS, IF_FLOAT_AT_MOST, IF_FLOAT_EQUAL, IF_CHOSEN -> {
                int next = jump(in, in.opcode == Opcode.IF_CHOSEN ? engine.pick(2) == 0 : arithmetic.test(in));
                boolean isBack = next < frame.next;
                frame.next = next;
                if (isBack && ++engine.laps >= engine.pauseAt) {
                    lapped();
                }
            }
            case LOAD ->
                frame.set(in.target, engine.memory.load(engine.defined(in.first), in.cell, engine.calls.site(in)));
            case STORE ->
                engine.memory.store(engine.defined(in.first), in.cell, frame.get(in.second), engine.calls.site(in));
            case ELEMENT -> frame.set(in.target, engine.memory.pointers.moved(in));
            case NEXT_LANE -> races.nextLane();
            case CALL -> {
                engine.calls.call(in);

                if (++engine.laps >= engine.pauseAt && !engine.hasJustChosen()) {
                    lapped();
                }
            }
            case RETURN -> engine.calls.leave();
            case VIOLATE -> {
                Stmt.Check check = requireNonNull(in.check);
                String summary = check.metadata().summary().orElse("the assertion holds");
                throw new Stop(new Result.Failed(engine.violation(
                        check.kind(),
                        frame.routine.isLibrary ? "" : check.label(),
                        frame.routine.isLibrary ? "the library requires that " + summary : summary,
                        List.of(),
                        0)));
            }
            case PRUNE -> throw new Stop(new Result.Pruned(engine.actor.place()));
            case BLOCK ->
                throw engine.decisions == null
                        ? new Stop(Result.Plain.BLOCKED)
                        : engine.unsupported("a quantifier's body may block");
            case UNSUPPORTED -> throw engine.unsupported(in.text);
            case INTRINSIC -> intrinsics.execute(in);
            case MOVE, JUMP, NEXT_PIECE -> throw new IllegalStateException(in.opcode + " has no slow case");
        }
    }

    /** A library's loop does not pause, since it may be part of a guard. */
    private void lapped() {
        if (engine.laps % HEARTBEAT_LAPS == 0) {
            engine.heartbeat.run();
        }
        if (engine.decisions != null) {
            throw engine.cut("a quantifier's body runs for too long");
        }
        if (!engine.actor.frame.routine.isLibrary) {
            engine.actor.wait = Actor.Wait.LAP;
        }
    }
}
