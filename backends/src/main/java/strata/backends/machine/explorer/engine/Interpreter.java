package strata.backends.machine.explorer.engine;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.HotLoop;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Opcode;
import strata.backends.machine.explorer.intrinsic.Intrinsics;
import strata.backends.machine.explorer.intrinsic.NumberOperations;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.race.RaceDetector;
import strata.backends.machine.explorer.schedule.Calls;
import strata.backends.machine.explorer.schedule.Scheduler;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Stmt;

/** Runs a process to its next pause. The inner loop handles concrete values, and hands every other case on. */
final class Interpreter implements Runnable {
    private static final int SLOW = -1;
    private static final int HEARTBEAT_LAPS = 1 << 12;

    private static final Set<Intrinsic> ACCESSES = EnumSet.of(
            Intrinsic.COPY,
            Intrinsic.ZERO,
            Intrinsic.LOAD_BITS,
            Intrinsic.STORE_BITS,
            Intrinsic.RELEASE,
            Intrinsic.DEALLOCATE,
            Intrinsic.INVOKE,
            Intrinsic.SCRAMBLE);

    private final Step step;
    private final RaceDetector races;
    private final Memory memory;
    private final Calls calls;
    private final Scheduler scheduler;
    private final Intrinsics intrinsics;

    private final NumberOperations arithmetic;

    private final FastPath fast;

    Interpreter(Step step, RaceDetector races, Memory memory, Calls calls, Scheduler scheduler, Intrinsics intrinsics) {
        this.step = step;
        this.races = races;
        this.memory = memory;
        this.calls = calls;
        this.scheduler = scheduler;
        this.intrinsics = intrinsics;
        arithmetic = intrinsics.arithmetic;
        fast = new FastPath(step, races, calls);
    }

    @Override
    public void run() {
        Actor actor = step.actor;
        while (actor.wait == Actor.Wait.RUNNING) {
            Frame frame = actor.frame;
            fast.enter(frame);
            Instruction instruction = quickly(frame);
            if (instruction == null) {
                if (actor.frame.equals(frame)) {
                    lapped();
                }
            } else if (mayRace(instruction, frame) && !scheduler.mayPass()) {
                scheduler.await(Actor.Wait.ACCESS, Word.ZERO, 0);
            } else {
                slowly(instruction, frame);
            }
        }
    }

    /** Whether it touches memory on a line that has raced. A call of the library counts as one access. */
    private boolean mayRace(Instruction in, Frame frame) {
        if (step.setup.racyLines().isEmpty()
                || frame.routine.isLibrary
                || step.actor.clock.atomic != null
                || step.decisions != null
                || !step.setup.racyLines().contains(in.place.line())) {
            return false;
        }
        return switch (in.opcode) {
            case LOAD, STORE -> true;
            case CALL -> step.image.routine(in.callee).isLibrary;
            case RETURN -> frame.owned != null;
            case INTRINSIC -> ACCESSES.contains(in.intrinsic);
            default -> false;
        };
    }

    /** Runs up to an instruction that it cannot, and returns that; or null when the laps have run out, or compiled code has made a call. */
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
                case ADD ->
                    plain(in, data)
                            ? integer(in, HotLoop.add(bits[in.first], bits[in.second]), bits, data, after)
                            : SLOW;
                case SUBTRACT ->
                    plain(in, data)
                            ? integer(in, HotLoop.subtract(bits[in.first], bits[in.second]), bits, data, after)
                            : SLOW;
                case MULTIPLY ->
                    plain(in, data)
                            ? integer(
                                    in,
                                    in.wraps()
                                            ? bits[in.first] * bits[in.second]
                                            : HotLoop.multiply(bits[in.first], bits[in.second]),
                                    bits,
                                    data,
                                    after)
                            : SLOW;
                case DIVIDE ->
                    plain(in, data)
                            ? integer(in, HotLoop.divide(bits[in.first], bits[in.second]), bits, data, after)
                            : SLOW;
                case REMAINDER ->
                    plain(in, data)
                            ? integer(in, HotLoop.remainder(bits[in.first], bits[in.second]), bits, data, after)
                            : SLOW;
                case NARROW -> data[in.first] == null ? integer(in, bits[in.first], bits, data, after) : SLOW;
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
                case USE -> data[in.first] == null ? after : SLOW;
                case JUMP -> in.whenTrue;
                case IF_TRUE -> data[in.first] == null ? jump(in, bits[in.first] != 0) : SLOW;
                case IF_LESS -> plain(in, data) ? jump(in, bits[in.first] < bits[in.second]) : SLOW;
                case IF_AT_MOST -> plain(in, data) ? jump(in, bits[in.first] <= bits[in.second]) : SLOW;
                case IF_EQUAL -> {
                    int same = fast.same(data[in.first], bits[in.first], data[in.second], bits[in.second]);
                    yield same < 0 ? SLOW : jump(in, same == 1);
                }
                case IF_FLOAT_LESS -> plain(in, data) ? jump(in, real(bits, in.first) < real(bits, in.second)) : SLOW;
                case IF_FLOAT_AT_MOST ->
                    plain(in, data) ? jump(in, real(bits, in.first) <= real(bits, in.second)) : SLOW;
                case IF_FLOAT_EQUAL -> plain(in, data) ? jump(in, real(bits, in.first) == real(bits, in.second)) : SLOW;
                case ELEMENT -> element(in, bits, data) ? after : SLOW;
                case LOAD -> load(in, position, bits, data) ? after : SLOW;
                case STORE ->
                    fast.store(
                                    data[in.first],
                                    bits[in.first],
                                    bits[in.second],
                                    data[in.second],
                                    position,
                                    in.tag,
                                    in.width)
                            ? after
                            : SLOW;
                case NEXT_PIECE -> integer(in, races.nextIndex(), bits, data, after);
                default -> SLOW;
            };
            if (next == SLOW) {
                frame.next = after;
                return in;
            }
            position = next > position ? next : fast.lap() ? ~next : repeat(frame, next);
            if (position < 0) {
                frame.next = position == HotLoop.IN_CALLEE ? frame.next : ~position;
                return null;
            }
        }
    }

    /** Goes round a loop, in compiled code once it is hot. */
    private int repeat(Frame frame, int head) {
        HotLoop loop = frame.routine.loopAt(head, step.image);
        return loop == null ? head : loop.run(fast, frame.bits, frame.data);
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

    private static int integer(Instruction in, long value, long[] bits, @Nullable Datum[] data, int after) {
        long result = HotLoop.fit(value, in.least, in.most);
        if (result == HotLoop.MISS) {
            result = in.wraps() ? HotLoop.wrap(value, in.least, in.most) : HotLoop.MISS;
        }
        if (result == HotLoop.MISS) {
            return SLOW;
        }
        bits[in.target] = result;
        data[in.target] = null;
        return after;
    }

    private boolean element(Instruction in, long[] bits, @Nullable Datum[] data) {
        int stride = in.operands[2];
        long index = bits[in.second];
        if (data[in.second] != null
                || data[stride] != null
                || (in.strict && (data[in.operands[3]] != null || index < 0 || index >= bits[in.operands[3]]))) {
            return false;
        }
        long offset = fast.moved(data[in.first], bits[in.first], index, bits[stride]);
        if (offset != HotLoop.MISS) {
            bits[in.target] = offset;
            data[in.target] = data[in.first];
        }
        return offset != HotLoop.MISS;
    }

    private boolean load(Instruction in, int position, long[] bits, @Nullable Datum[] data) {
        long value = fast.load(data[in.first], bits[in.first], position, in.tag, in.width);
        if (value != HotLoop.MISS) {
            bits[in.target] = value;
            data[in.target] = in.cell == Cell.POINTER ? fast.loaded() : null;
        }
        return value != HotLoop.MISS;
    }

    private void slowly(Instruction in, Frame frame) {
        switch (in.opcode) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NARROW -> frame.set(in.target, arithmetic.integer(in));
            case FLOAT_ADD, FLOAT_SUBTRACT, FLOAT_MULTIPLY, FLOAT_DIVIDE, APPLY ->
                frame.set(in.target, Word.of(arithmetic.apply(in)));
            case INT_TO_DOUBLE -> frame.set(in.target, arithmetic.convert(in));
            case USE -> frame.set(in.first, step.defined(in.first));
            case FUNCTION -> frame.set(in.target, arithmetic.function(in));
            case HAVOC -> {
                if (frame.routine.liveAt(frame.next).get(in.target)) {
                    frame.set(in.target, arithmetic.arbitrary(in));
                }
            }
            case IF_TRUE, IF_LESS, IF_AT_MOST, IF_EQUAL, IF_FLOAT_LESS, IF_FLOAT_AT_MOST, IF_FLOAT_EQUAL, IF_CHOSEN -> {
                int next = jump(in, in.opcode == Opcode.IF_CHOSEN ? step.pick(2) == 0 : arithmetic.test(in));
                boolean isBack = next < frame.next;
                frame.next = next;
                if (isBack && ++step.laps >= step.pauseAt) {
                    lapped();
                }
            }
            case LOAD -> frame.set(in.target, memory.load(step.defined(in.first), in.cell, step.site(in)));
            case STORE -> memory.store(step.defined(in.first), in.cell, frame.get(in.second), step.site(in));
            case ELEMENT -> frame.set(in.target, memory.pointers.moved(in));
            case NEXT_LANE -> races.nextLane();
            case CALL -> {
                calls.call(in);

                if (++step.laps >= step.pauseAt && !step.hasJustChosen()) {
                    lapped();
                }
            }
            case RETURN -> scheduler.leave();
            case VIOLATE -> {
                Stmt.Check check = requireNonNull(in.check);
                String summary = check.metadata().summary().orElse("the assertion holds");
                throw new StepEnded(new StepResult.Failed(step.violation(
                        check.kind(),
                        frame.routine.isLibrary ? "" : check.label(),
                        frame.routine.isLibrary ? "the library requires that " + summary : summary,
                        List.of(),
                        0)));
            }
            case PRUNE -> scheduler.prune();
            case BLOCK ->
                throw step.decisions == null
                        ? new StepEnded(StepResult.Plain.BLOCKED)
                        : step.unsupported("a quantifier's body may block");
            case UNSUPPORTED -> throw step.unsupported(in.text);
            case INTRINSIC -> intrinsics.execute(in);
            case MOVE, JUMP, NEXT_PIECE -> throw new IllegalStateException(in.opcode + " has no slow case");
        }
    }

    /** A library's loop does not pause, since it may be part of a guard. */
    private void lapped() {
        if (step.laps % HEARTBEAT_LAPS == 0) {
            step.heartbeat.run();
        }
        if (step.decisions != null) {
            throw step.cut("a quantifier's body runs for too long");
        }
        if (!step.actor.frame.routine.isLibrary) {
            step.actor.wait = Actor.Wait.LAP;
        }
    }
}
