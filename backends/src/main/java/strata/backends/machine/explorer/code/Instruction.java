package strata.backends.machine.explorer.code;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.MathFunction;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;

/** One instruction. The fields are open for the interpreter's inner loop, and only the compiler writes them. */
public final class Instruction {
    public static final int NONE = -1;

    public final Opcode opcode;
    public final Range place;
    public final int target;
    public final int[] operands;
    public final int first;
    public final int second;

    /** Where a jump goes, and where it goes if its test fails. */
    public int whenTrue;

    public int whenFalse;

    /** How the value lies in memory, or what the result must fit. */
    public Cell cell = Cell.INT64;

    public int width;
    public byte tag;
    public long least = Long.MIN_VALUE;
    public long most = Long.MAX_VALUE;

    /** Whether a result that does not fit is an overflow; for a pointer, whether its index has a limit; for floats, whether they are single. */
    public boolean strict;

    /** The number of a memory access or a call, among all of the image's. */
    public int site;

    public Intrinsic intrinsic = Intrinsic.STEP;
    public Op op = Op.EQ;
    public @Nullable MathFunction function;
    public String text = "";
    public String detail = "";
    public int callee = NONE;

    /** Where a call's outputs go. */
    public int[] results = {};

    public Stmt.@Nullable Check check;

    Instruction(Opcode opcode, Range place, int target, int... operands) {
        this.opcode = opcode;
        this.place = place;
        this.target = target;
        this.operands = operands;
        first = operands.length > 0 ? operands[0] : NONE;
        second = operands.length > 1 ? operands[1] : NONE;
    }

    /** What marks a value of this format in memory. Lower numbers are for cells without a value. */
    @SuppressWarnings("EnumOrdinal") // Tags are never stored outside a run.
    public static byte tag(Cell cell) {
        return (byte) (cell.ordinal() + 4);
    }

    Instruction holding(Cell format) {
        cell = format;
        width = format.width();
        tag = tag(format);
        if (format.isBounded()) {
            least = format.min().longValue();
            most = format.max().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
        }
        return this;
    }

    public boolean is(Intrinsic wanted) {
        return opcode == Opcode.INTRINSIC && intrinsic == wanted;
    }

    /** Whether the result is an integer of up to 32 bits that wraps round, which the low bits of a long give. */
    public boolean wraps() {
        return !strict && most - least > 1 && most - least < 1L << Integer.SIZE;
    }
}
