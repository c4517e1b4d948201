package strata.frontends.java.tree;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The primitive types. The numeric ones come in the order in which they widen. */
public enum Primitive implements JavaType {
    VOID(0),
    BOOLEAN(0),
    BYTE(8),
    SHORT(16),
    CHAR(16),
    INT(32),
    LONG(64),
    /** JML's unbounded integers. */
    BIGINT(0),
    FLOAT(0),
    DOUBLE(0);

    private final int bits;

    Primitive(int bits) {
        this.bits = bits;
    }

    public static Optional<Primitive> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.spelling().equals(name))
                .findFirst();
    }

    @Override
    public String spelling() {
        return (this == BIGINT ? "\\" : "") + name().toLowerCase(Locale.ROOT);
    }

    /** The primitive type whose values the class holds. */
    public static Optional<Primitive> boxedIn(JavaType type) {
        return type.erasure() instanceof Named named
                ? Arrays.stream(values())
                        .filter(each ->
                                each != VOID && each != BIGINT && each.box().equals(named))
                        .findFirst()
                : Optional.empty();
    }

    public Named box() {
        return new Named(
                switch (this) {
                    case VOID -> "Void";
                    case BOOLEAN -> "Boolean";
                    case BYTE -> "Byte";
                    case SHORT -> "Short";
                    case CHAR -> "Character";
                    case INT, BIGINT -> "Integer";
                    case LONG -> "Long";
                    case FLOAT -> "Float";
                    case DOUBLE -> "Double";
                });
    }

    public int bits() {
        return bits;
    }

    public boolean isBounded() {
        return bits > 0;
    }

    public boolean isIntegral() {
        return isBounded() || this == BIGINT;
    }

    public boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }

    public boolean isNumeric() {
        return isIntegral() || isFloating();
    }

    public BigInteger min() {
        return this == CHAR
                ? BigInteger.ZERO
                : BigInteger.ONE.shiftLeft(bits - 1).negate();
    }

    public BigInteger max() {
        return min().add(BigInteger.ONE.shiftLeft(bits)).subtract(BigInteger.ONE);
    }

    public boolean widensTo(Primitive other) {
        return this == other || (isNumeric() && other != CHAR && compareTo(other) < 0);
    }

    /** The type in which two numbers are combined. */
    public Primitive promotedWith(Primitive other) {
        return Collections.max(List.of(INT, this, other));
    }
}
