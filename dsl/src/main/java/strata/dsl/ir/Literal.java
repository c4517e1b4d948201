package strata.dsl.ir;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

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

    /** A floating-point number by its bits: sign, exponent, significand. There is one NaN. */
    record Floating(BigInteger bits, Type.Floating type) implements Literal {
        public Floating {
            int fraction = type.significand() - 1;
            BigInteger infinity = BigInteger.ONE
                    .shiftLeft(type.exponent())
                    .subtract(BigInteger.ONE)
                    .shiftLeft(fraction);
            bits = bits.mod(BigInteger.ONE.shiftLeft(type.exponent() + type.significand()));
            if (bits.clearBit(type.exponent() + fraction).compareTo(infinity) > 0) {
                bits = infinity.setBit(fraction - 1);
            }
        }

        public static Floating of(float value) {
            return new Floating(BigInteger.valueOf(Float.floatToIntBits(value)), Type.Floating.SINGLE);
        }

        public static Floating of(double value) {
            return new Floating(BigInteger.valueOf(Double.doubleToLongBits(value)), Type.Floating.DOUBLE);
        }
    }

    /** The rounding modes, by their SMT-LIB names. */
    enum Rounding implements Literal {
        RNE,
        RNA,
        RTP,
        RTN,
        RTZ;

        public static Optional<Rounding> named(String name) {
            return Arrays.stream(values())
                    .filter(mode -> mode.spelling().equals(name))
                    .findFirst();
        }

        public String spelling() {
            return "rmode." + name();
        }

        @Override
        public Type type() {
            return Basic.RMODE;
        }
    }
}
