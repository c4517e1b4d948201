package strata.backends.machine.explorer.memory;

import java.math.BigInteger;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.meta.CheckKind;

/** Reads and writes bit-fields. Each bit is defined or not on its own, but a run of fields is one location for races. */
public final class BitFields {
    private static final int FULL = 0xFF;

    private final Step step;
    private final Memory memory;

    BitFields(Step step, Memory memory) {
        this.step = step;
        this.memory = memory;
    }

    public Word load(Instruction in) {
        Word run = accessed(in, false);
        long first = step.number(in.operands[2]);
        int width = (int) step.number(in.operands[3]);
        Term value = Terms.ZERO;
        for (int done = 0; done < width; ) {
            int shift = (int) ((first + done) % Byte.SIZE);
            int count = Math.min(Byte.SIZE - shift, width - done);
            Word.Partial held = byteAt(run.plus((first + done) / Byte.SIZE));
            if ((mask(shift, count) & ~held.mask()) != 0) {
                return Word.UNDEFINED;
            }
            value = Terms.add(
                    value, Terms.multiply(bits(step.term(held.value(), Sort.INT), shift, count), power(done)));
            done += count;
        }
        Term half = power(width - 1);
        return Word.of(
                step.get(in.operands[4]).isNull()
                        ? value
                        : Terms.subtract(Terms.mod(Terms.add(value, half), power(width)), half));
    }

    public void store(Instruction in) {
        Word run = accessed(in, true);
        long first = step.number(in.operands[2]);
        int width = (int) step.number(in.operands[3]);
        Term value = step.term(in.operands[4]);
        for (int done = 0; done < width; ) {
            int shift = (int) ((first + done) % Byte.SIZE);
            int count = Math.min(Byte.SIZE - shift, width - done);
            Word place = run.plus((first + done) / Byte.SIZE);
            Word.Partial held = byteAt(place);
            Term old = step.term(held.value(), Sort.INT);
            Word now = Word.of(Terms.add(
                    old,
                    Terms.multiply(Terms.subtract(bits(value, done, count), bits(old, shift, count)), power(shift))));
            int defined = held.mask() | mask(shift, count);
            memory.store(
                    place, Cell.U8, defined == FULL ? now : new Word(0, new Word.Partial(now, defined)), Memory.UNSEEN);
            done += count;
        }
    }

    private Word accessed(Instruction in, boolean write) {
        Word size = Word.of(step.number(in.second));
        Memory.Location at = memory.locate(step.defined(in.first), size, write, CheckKind.POINTER);
        if (at.symbolicOffset() != null) {
            throw step.cut("a bit-field is in memory whose size is not bounded; bound it with `$assume` or `--input`");
        }
        memory.note(at, size, step.site(in), write);
        return new Word(at.offset(), at.block().handle);
    }

    private Word.Partial byteAt(Word place) {
        Block block = memory.target(place);
        Cells.align(block, 0, 0);
        Word held = Cells.byteAt(block, place.bits()).orElseGet(() -> memory.load(place, Cell.U8, Memory.UNSEEN));
        return held.datum() instanceof Word.Partial partial
                ? partial
                : held.isUndefined() ? new Word.Partial(Word.ZERO, 0) : new Word.Partial(held, FULL);
    }

    private static int mask(int shift, int count) {
        return ((1 << count) - 1) << shift;
    }

    private static Term bits(Term value, int shift, int count) {
        return value.isConstant()
                ? Terms.integer(value.integer().shiftRight(shift).intValue() & mask(0, count))
                : Terms.mod(Terms.div(value, power(shift)), power(count));
    }

    private static Term power(int exponent) {
        return Terms.integer(BigInteger.ONE.shiftLeft(exponent));
    }
}
