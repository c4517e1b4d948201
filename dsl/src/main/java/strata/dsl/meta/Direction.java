package strata.dsl.meta;

/** Which way a quantitative procedure's precondition bounds the expected value of its postcondition. */
public enum Direction {
    LOWER,
    UPPER;

    public Key key() {
        return this == LOWER ? Key.LOWER_BOUND : Key.UPPER_BOUND;
    }

    public Direction dual() {
        return this == LOWER ? UPPER : LOWER;
    }

    /** The approximation under which a proof of such a bound is real. */
    public Approximation proving() {
        return this == LOWER ? Approximation.UNDER : Approximation.OVER;
    }

    /** What an approximation of the expected value means for the checks of such a bound. */
    public Mark forChecks(Mark mark) {
        return this == LOWER ? mark : new Mark(mark.kind().dual(), mark.place(), mark.reason(), mark.bound());
    }

    public String description() {
        return this == LOWER ? "a lower bound" : "an upper bound";
    }
}
