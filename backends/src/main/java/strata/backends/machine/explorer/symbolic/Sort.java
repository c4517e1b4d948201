package strata.backends.machine.explorer.symbolic;

import java.util.Optional;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Type;

/** The kinds of value in a register or a term. An address without an object is an integer. */
public enum Sort {
    BOOL,
    INT,
    REAL,
    SINGLE,
    DOUBLE,
    POINTER;

    public static Optional<Sort> of(Type type) {
        if (type instanceof Basic basic) {
            return Optional.ofNullable(
                    switch (basic) {
                        case BOOL -> BOOL;
                        case INT -> INT;
                        case REAL -> REAL;
                        case POINTER -> POINTER;
                        case STRING, REGEX, RMODE, EREAL -> null;
                    });
        }
        return Optional.ofNullable(
                type.equals(Type.Floating.SINGLE) ? SINGLE : type.equals(Type.Floating.DOUBLE) ? DOUBLE : null);
    }

    public static Sort of(Cell cell) {
        return of(cell.type()).orElseThrow();
    }

    public boolean isFloat() {
        return this == SINGLE || this == DOUBLE;
    }
}
