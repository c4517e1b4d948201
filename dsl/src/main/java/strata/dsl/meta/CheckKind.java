package strata.dsl.meta;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kind of property that a check stands for. */
public enum CheckKind {
    ASSERTION,
    COVER,
    PRECONDITION,
    POSTCONDITION,
    INVARIANT,
    TERMINATION,
    DIVISION,
    OVERFLOW,
    BOUNDS,
    NULL,
    POINTER,
    CAST,
    UNDEFINED,
    LEAK,
    PROCESS_LEAK,
    DEADLOCK,
    RACE,
    FRAME;

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<CheckKind> byId(String id) {
        return Arrays.stream(values()).filter(kind -> kind.id().equals(id)).findFirst();
    }
}
