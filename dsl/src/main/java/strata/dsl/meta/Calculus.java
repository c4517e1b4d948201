package strata.dsl.meta;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What the loops and the recursion of a quantitative procedure mean. */
public enum Calculus {
    /** Weakest pre-expectations: least fixed points. */
    WP,
    /** Weakest liberal pre-expectations: greatest fixed points among the expectations up to 1. */
    WLP,
    /** Expected run times: least fixed points. */
    ERT,
    /** Greatest fixed points among all expectations, so that a run which never ends is worth infinity. */
    UWLP;

    public static Optional<Calculus> byId(String id) {
        return Arrays.stream(values())
                .filter(calculus -> calculus.id().equals(id))
                .findFirst();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The bounds that induction proves: upper ones on least fixed points, lower ones on greatest. */
    public Direction inductive() {
        return this == WLP || this == UWLP ? Direction.LOWER : Direction.UPPER;
    }
}
