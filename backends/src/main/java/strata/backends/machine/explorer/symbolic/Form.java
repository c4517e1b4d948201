package strata.backends.machine.explorer.symbolic;

/** What a term is at its root. */
public enum Form {
    CONSTANT,
    SYMBOL,
    /** What arbitrary memory holds: its symbol, and an offset. */
    CELL,
    /** A function that the program declares and does not define. */
    FUNCTION,
    /** A function that has one meaning, of which the solver knows nothing. */
    OPAQUE,
    SUM,
    PRODUCT,
    QUOTIENT,
    /** Euclidean division. */
    DIV,
    MOD,
    TO_REAL,
    FLOOR,
    SQRT,
    ITE,
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    NOT,
    AND,
    /** The argument is at most 0. */
    AT_MOST,
    ZERO,
    FORALL,
    FLOAT_ADD,
    FLOAT_SUBTRACT,
    FLOAT_MULTIPLY,
    FLOAT_DIVIDE,
    FLOAT_NEGATE,
    FLOAT_SQRT,
    FLOAT_LESS,
    FLOAT_AT_MOST,
    FLOAT_EQUAL,
    /** Rounds any number. */
    TO_FLOAT,
    /** Rounds a float toward zero. */
    FLOAT_TO_INT,
    FLOAT_TO_REAL
}
