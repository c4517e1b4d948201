package strata.backends.machine.explorer.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;

/**
 * The layout of an object of concrete size. Its cells are as wide as all accesses so far allow, so an array of doubles has
 * one a double, and they split when a narrower access comes. A wider value has its tag in its first cell and tails after it.
 */
public final class Cells {
    public static final byte UNDEFINED = 0;
    public static final byte ZERO = 1;

    /** The datum is a {@link LazyContents}, and the bits are the offset in it. */
    public static final byte OPEN = 2;

    public static final byte TAIL = 3;

    private static final List<Cell> FORMATS = List.of(Cell.values());

    private Cells() {}

    public static Cell format(byte tag) {
        return FORMATS.get(tag - TAIL - 1);
    }

    /** Makes the cells narrow enough for a stretch to consist of whole ones, which changes no value. */
    public static void align(Block block, long offset, long length) {
        int shift = Long.numberOfTrailingZeros(offset | length | block.size | Long.BYTES);
        if (block.tags.length == 0) {
            allocate(block, shift);
            fill(block, 0, block.tags.length, block.fill, 0);
            block.fill = LazyContents.Plain.UNDEFINED;
        } else if (shift < block.shift) {
            split(block, shift);
        }
    }

    private static void allocate(Block block, int shift) {
        block.digest = null;
        block.shift = shift;
        block.tags = new byte[(int) (block.size >> shift)];
        block.bits = new long[block.tags.length];
        block.data = null;
    }

    private static void split(Block block, int shift) {
        byte[] tags = block.tags;
        long[] bits = block.bits;
        @Nullable Datum[] data = block.data;
        int parts = 1 << (block.shift - shift);
        allocate(block, shift);
        for (int cell = 0; cell < block.tags.length; cell++) {
            int old = cell / parts;
            int part = cell % parts;
            if (tags[old] > OPEN && part > 0) {
                block.tags[cell] = TAIL;
            } else {
                block.put(
                        cell,
                        tags[old],
                        tags[old] == OPEN ? bits[old] + ((long) part << shift) : bits[old],
                        data == null ? null : data[old]);
            }
        }
        block.shadow = block.shadow == null ? null : block.shadow.split(parts);
    }

    private static void fill(Block block, int from, int to, LazyContents source, long start) {
        for (int cell = from; cell < to; cell++) {
            if (source instanceof LazyContents.Plain) {
                block.put(cell, source == LazyContents.Plain.ZEROS ? ZERO : UNDEFINED, 0, null);
            } else {
                block.put(cell, OPEN, start + ((long) (cell - from) << block.shift), source);
            }
        }
    }

    public static void fill(Block block, long offset, long length, LazyContents source) {
        if (block.tags.length == 0 && length == block.size) {
            block.fill = source;
            return;
        }
        isolate(block, offset, length);
        fill(block, index(block, offset), index(block, offset + length), source, 0);
    }

    public static int index(Block block, long offset) {
        return (int) (offset >> block.shift);
    }

    public static void write(Block block, long offset, Cell cell, Word value) {
        if (value.isUndefined()) {
            fill(block, offset, cell.width(), LazyContents.Plain.UNDEFINED);
            return;
        }
        isolate(block, offset, cell.width());
        int first = index(block, offset);
        block.put(first, Instruction.tag(cell), value.bits(), value.datum());
        for (int tail = first + 1; tail < index(block, offset + cell.width()); tail++) {
            block.put(tail, TAIL, 0, null);
        }
    }

    /** Before a write: a value that lies across an end of the stretch becomes bytes. */
    private static void isolate(Block block, long offset, long length) {
        align(block, offset, length);
        separate(block, offset);
        separate(block, offset + length);
    }

    private static int head(Block block, int cell) {
        int head = cell;
        while (block.tags[head] == TAIL) {
            head--;
        }
        return head;
    }

    /** Turns a value that lies across an offset into bytes. */
    private static void separate(Block block, long edge) {
        if (edge == block.size || block.tags[index(block, edge)] != TAIL) {
            return;
        }
        int head = head(block, index(block, edge));
        long start = (long) head << block.shift;
        Cell cell = format(block.tags[head]);
        Word value = block.word(head);
        block.digest = null;
        align(block, start, 1);
        for (int i = 0; i < cell.width(); i++) {
            Word part = Bytes.of(value, cell, i);
            block.put((int) start + i, Instruction.tag(Cell.U8), part.bits(), part.datum());
        }
    }

    /** A value's bytes, if it is concrete and has any. */
    public static OptionalLong raw(Word word, Cell cell) {
        if (word.datum() instanceof Term term
                && term.isConstant()
                && (cell == Cell.U64 || term.value().signum() == 0)) {
            return OptionalLong.of(term.integer().longValue());
        }
        long beyond = word.bits() >> (8 * cell.width() - 1);
        if (word.datum() != null || (cell.type() == Basic.INT && (beyond < -1 || beyond > 1))) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(
                cell == Cell.F32 ? Float.floatToRawIntBits((float) Double.longBitsToDouble(word.bits())) : word.bits());
    }

    /** The value that has these bytes. Of the reals only 0 has any. */
    public static Optional<Word> cooked(long raw, Cell cell) {
        int spare = Long.SIZE - 8 * cell.width();
        return Optional.ofNullable(
                switch (cell) {
                    case F32 -> Word.of(Double.doubleToRawLongBits(Float.intBitsToFloat((int) raw)));
                    case REAL32, REAL64 -> raw == 0 ? Word.zero(cell) : null;
                    case BOOL, U8, U16, U32, U64 -> Word.of(Terms.integer(cell.wrap(BigInteger.valueOf(raw))));
                    case I8, I16, I32, I64, INT16, INT32, INT64, F64, POINTER -> Word.of(raw << spare >> spare);
                });
    }

    /** Reads a value that is not one cell's, byte by byte. It is empty if the bytes make none. */
    public static Optional<Word> assemble(Block block, long offset, Cell cell) {
        List<Word> bytes = new ArrayList<>(cell.width());
        for (int i = 0; i < cell.width(); i++) {
            Optional<Word> next = byteAt(block, offset + i);
            if (next.isEmpty()) {
                return next;
            }
            bytes.add(next.get());
        }
        return Bytes.join(bytes, cell);
    }

    /** One byte of an object that has its cells, unless its contents are yet to be worked out. */
    public static Optional<Word> byteAt(Block block, long offset) {
        int head = head(block, index(block, offset));
        byte tag = block.tags[head];
        return tag == OPEN
                ? Optional.empty()
                : Optional.of(
                        tag == UNDEFINED
                                ? Word.UNDEFINED
                                : tag == ZERO
                                        ? Word.ZERO
                                        : Bytes.of(block.word(head), format(tag), (int)
                                                (offset - ((long) head << block.shift))));
    }

    public static void copy(Block to, long at, Block from, long start, long length) {
        align(from, start, length);
        separate(from, start);
        separate(from, start + length);
        align(to, at | (1L << from.shift), length);
        align(from, 1L << to.shift, 0);
        int first = index(from, start);
        int end = index(from, start + length);
        Block part = new Block(from.handle, to.owner, from.fill, -1);
        part.size = length;
        part.shift = from.shift;
        part.tags = Arrays.copyOfRange(from.tags, first, end);
        part.bits = Arrays.copyOfRange(from.bits, first, end);
        part.data = from.data == null ? null : Arrays.copyOfRange(from.data, first, end);
        isolate(to, at, length);
        align(part, 1L << to.shift, 0);
        for (int cell = 0; cell < part.tags.length; cell++) {
            to.put(index(to, at) + cell, part.tags[cell], part.bits[cell], part.data == null ? null : part.data[cell]);
        }
    }
}
