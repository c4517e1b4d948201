package strata.backends.machine.explorer.code;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Datum;

/** A loop compiled to JVM code, which keeps concrete registers in locals and leaves every other case to the interpreter. */
public interface HotLoop {
    /** What an operation gives when it cannot. The one true value that equals it is left to the interpreter too. */
    long MISS = Long.MIN_VALUE;

    /** What a run gives if the interpreter goes on in a callee, whose frame is then the running one. */
    int IN_CALLEE = Integer.MIN_VALUE;

    /** How far a callee's positions, and those of its call, may go to share an int. */
    int CALLEE_POSITIONS = 1 << 8;

    int CALL_POSITIONS = 1 << 22;

    /** A position in a callee that has no frame. It is negative. */
    static int inCallee(int call, int position) {
        return ~(call * CALLEE_POSITIONS + position);
    }

    /** The concrete cases of what a loop needs from the machine. Each does nothing if it misses. */
    interface Host {
        /** The offset of a pointer moved within its object. */
        long moved(@Nullable Datum object, long offset, long index, long stride);

        /** A value without a datum, or with one if it is a pointer, which {@link #loaded} then gives. */
        long load(@Nullable Datum object, long offset, int position, int tag, int width);

        @Nullable
        Datum loaded();

        boolean store(
                @Nullable Datum object,
                long offset,
                long bits,
                @Nullable Datum datum,
                int position,
                int tag,
                int width);

        long nextIndex();

        void nextLane();

        /** Counts a back edge, and says whether the step must pause. */
        boolean lap();

        /** Counts a call, or a back edge in a callee, unless the step might pause there. Says whether it did. */
        boolean lapUnlessPausing();

        Datum global(int number);

        Datum undefined();

        /** Makes the call at a position of the loop, and lets the callee go on at another. */
        void enterCallee(int call, int position);

        void setInCallee(int register, long bits, @Nullable Datum datum);

        /** 1 or 0 for whether two pointers are equal, or -1. */
        int same(@Nullable Datum first, long firstOffset, @Nullable Datum second, long secondOffset);
    }

    /** Runs from the loop's head. It returns where the interpreter goes on, or the complement of that if the step must pause. */
    int run(Host host, long[] bits, @Nullable Datum[] data);

    static long fit(long value, long least, long most) {
        return value < least || value > most ? MISS : value;
    }

    static long wrap(long value, long least, long most) {
        return value == MISS ? MISS : ((value - least) & (most - least)) + least;
    }

    static long add(long left, long right) {
        long sum = left + right;
        return ((left ^ sum) & (right ^ sum)) < 0 ? MISS : sum;
    }

    static long subtract(long left, long right) {
        long difference = left - right;
        return ((left ^ right) & (left ^ difference)) < 0 ? MISS : difference;
    }

    static long multiply(long left, long right) {
        return Math.multiplyHigh(left, right) == (left * right) >> 63 ? left * right : MISS;
    }

    static long divide(long left, long right) {
        return right == 0 ? MISS : left / right;
    }

    static long remainder(long left, long right) {
        return right == 0 ? MISS : left % right;
    }

    static long shiftLeft(long value, long distance) {
        return distance >= 0 && distance < Long.SIZE && value << distance >> distance == value
                ? value << distance
                : MISS;
    }

    static long shiftRight(long value, long distance) {
        return distance >= 0 && distance < Long.SIZE ? value >> distance : MISS;
    }

    static long truncate(double value) {
        return Math.abs(value) < 0x1p62 ? (long) value : MISS;
    }
}
