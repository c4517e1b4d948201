package strata.dsl.meta;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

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

    private static final Map<String, CheckKind> BY_ID =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(CheckKind::id, kind -> kind));

    private final String id = name().toLowerCase(Locale.ROOT).replace('_', '-');

    public String id() {
        return id;
    }

    public static Optional<CheckKind> byId(String id) {
        return Optional.ofNullable(BY_ID.get(id));
    }
}
