package strata.frontends.c.read.tree;

/** C's arithmetic types on a 64-bit machine, the integers by rank and each signed one before its unsigned twin. */
public enum ArithmeticType {
    BOOL("_Bool", 1),
    CHAR("char", 1),
    SIGNED_CHAR("signed char", 1),
    UNSIGNED_CHAR("unsigned char", 1),
    SHORT("short", 2),
    UNSIGNED_SHORT("unsigned short", 2),
    INT("int", 4),
    UNSIGNED("unsigned", 4),
    LONG("long", 8),
    UNSIGNED_LONG("unsigned long", 8),
    LONG_LONG("long long", 8),
    UNSIGNED_LONG_LONG("unsigned long long", 8),
    FLOAT("float", 4),
    DOUBLE("double", 8),
    LONG_DOUBLE("long double", 16);

    private final String spelling;
    private final int size;

    ArithmeticType(String spelling, int size) {
        this.spelling = spelling;
        this.size = size;
    }

    public String spelling() {
        return spelling;
    }

    public int size() {
        return size;
    }

    public boolean isInteger() {
        return compareTo(FLOAT) < 0;
    }

    public boolean isUnsigned() {
        return isInteger() && unsigned() == this;
    }

    public ArithmeticType unsigned() {
        return switch (this) {
            case CHAR, SIGNED_CHAR -> UNSIGNED_CHAR;
            case SHORT -> UNSIGNED_SHORT;
            case INT -> UNSIGNED;
            case LONG -> UNSIGNED_LONG;
            case LONG_LONG -> UNSIGNED_LONG_LONG;
            default -> this;
        };
    }

    public ArithmeticType promoted() {
        return compareTo(INT) < 0 ? INT : this;
    }

    /** The type that both operands of an operator are converted to. */
    public ArithmeticType common(ArithmeticType other) {
        ArithmeticType higher = compareTo(other) > 0 ? promoted() : other.promoted();
        ArithmeticType lower = compareTo(other) > 0 ? other.promoted() : promoted();
        return higher.isInteger() && lower.isUnsigned() && lower.size == higher.size ? higher.unsigned() : higher;
    }
}
