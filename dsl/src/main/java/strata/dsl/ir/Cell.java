package strata.dsl.ir;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;

/** How a value lies in memory: its width, and which values fit. */
public enum Cell {
    /** One byte that holds 0 or 1. */
    BOOL(1, Basic.INT),
    I8(1, Basic.INT),
    U8(1, Basic.INT),
    I16(2, Basic.INT),
    U16(2, Basic.INT),
    I32(4, Basic.INT),
    U32(4, Basic.INT),
    I64(8, Basic.INT),
    U64(8, Basic.INT),
    /** Any integer, in the room of 16 bits. */
    INT16(2, Basic.INT),
    INT32(4, Basic.INT),
    INT64(8, Basic.INT),
    F32(4, Type.Floating.SINGLE),
    F64(8, Type.Floating.DOUBLE),
    REAL32(4, Basic.REAL),
    REAL64(8, Basic.REAL),
    POINTER(8, Basic.POINTER);

    private final int width;

    @SuppressWarnings("ImmutableEnumChecker") // Types are immutable.
    private final Type type;

    Cell(int width, Type type) {
        this.width = width;
        this.type = type;
    }

    public static Optional<Cell> named(String spelling) {
        for (Cell cell : values()) {
            if (cell.spelling().equals(spelling)) {
                return Optional.of(cell);
            }
        }
        return Optional.empty();
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Literal literal() {
        return new Literal.Text(spelling());
    }

    /** In bytes. */
    public int width() {
        return width;
    }

    public Type type() {
        return type;
    }

    /** Whether it holds the integers from {@link #min} to {@link #max} only. */
    public boolean isBounded() {
        return compareTo(U64) <= 0;
    }

    public BigInteger min() {
        return isSigned() ? BigInteger.ONE.shiftLeft(8 * width - 1).negate() : BigInteger.ZERO;
    }

    public BigInteger max() {
        return this == BOOL
                ? BigInteger.ONE
                : BigInteger.ONE.shiftLeft(8 * width - (isSigned() ? 1 : 0)).subtract(BigInteger.ONE);
    }

    /** The value that fits and has the same low bits. */
    public BigInteger wrap(BigInteger value) {
        return isBounded()
                ? value.subtract(min()).mod(BigInteger.ONE.shiftLeft(8 * width)).add(min())
                : value;
    }

    private boolean isSigned() {
        return this == I8 || this == I16 || this == I32 || this == I64;
    }
}
