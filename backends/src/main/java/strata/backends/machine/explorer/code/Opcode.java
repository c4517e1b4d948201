package strata.backends.machine.explorer.code;

/** What an instruction does. Booleans are computed by jumps, so a register never holds a symbolic one. */
public enum Opcode {
    MOVE,
    /** Integers, with the cell that the result must fit or wraps into. */
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    NARROW,
    FLOAT_ADD,
    FLOAT_SUBTRACT,
    FLOAT_MULTIPLY,
    FLOAT_DIVIDE,
    INT_TO_DOUBLE,
    /** Any other operator of Core. */
    APPLY,
    FUNCTION,
    HAVOC,
    /** Only checks that a number is defined. */
    USE,
    JUMP,
    IF_TRUE,
    IF_LESS,
    IF_AT_MOST,
    IF_EQUAL,
    IF_FLOAT_LESS,
    IF_FLOAT_AT_MOST,
    IF_FLOAT_EQUAL,
    IF_CHOSEN,
    LOAD,
    STORE,
    /** Moves a pointer. */
    ELEMENT,
    NEXT_PIECE,
    NEXT_LANE,
    CALL,
    RETURN,
    /** An assert's condition was false. */
    VIOLATE,
    /** An assumption was false. */
    PRUNE,
    /** A guard was false. */
    BLOCK,
    /** A procedure without a body was called. */
    UNSUPPORTED,
    INTRINSIC;

    public boolean jumps() {
        return compareTo(JUMP) >= 0 && compareTo(IF_CHOSEN) <= 0;
    }

    boolean ends() {
        return this == RETURN || this == VIOLATE || this == PRUNE || this == BLOCK || this == UNSUPPORTED;
    }
}
