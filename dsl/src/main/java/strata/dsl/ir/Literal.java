package strata.dsl.ir;

import java.math.BigInteger;

/** A constant of a built-in type. */
public sealed interface Literal extends Expr {
    Literal TRUE = new Bool(true);
    Literal FALSE = new Bool(false);

    static Literal of(boolean value) {
        return value ? TRUE : FALSE;
    }

    static Literal of(long value) {
        return new Int(BigInteger.valueOf(value));
    }

    record Bool(boolean value) implements Literal {
        @Override
        public Type type() {
            return Basic.BOOL;
        }
    }

    record Int(BigInteger value) implements Literal {
        @Override
        public Type type() {
            return Basic.INT;
        }
    }

    record Real(Rational value) implements Literal {
        @Override
        public Type type() {
            return Basic.REAL;
        }
    }

    /** The value is unsigned, and wraps to the width. */
    record Bits(BigInteger value, int width) implements Literal {
        public Bits {
            value = value.mod(BigInteger.ONE.shiftLeft(width));
        }

        public BigInteger signed() {
            return value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
        }

        @Override
        public Type type() {
            return new Type.BitVec(width);
        }
    }

    record Text(String value) implements Literal {
        /** The last character of SMT-LIB's alphabet. */
        public static final int MAX_CODE_POINT = 0x2FFFF;

        @Override
        public Type type() {
            return Basic.STRING;
        }
    }
}
