package strata.driver.verdict;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import strata.dsl.ir.Stmt;

/** The nine combinations of whether a property can hold, and whether it can fail, where it is checked. */
public enum Outcome {
    ALWAYS_TRUE(Possibility.POSSIBLE, Possibility.IMPOSSIBLE, Level.NONE, Level.NONE, Level.NONE),
    ALWAYS_FALSE(Possibility.IMPOSSIBLE, Possibility.POSSIBLE, Level.ERROR, Level.ERROR, Level.ERROR),
    TRUE_OR_FALSE(Possibility.POSSIBLE, Possibility.POSSIBLE, Level.ERROR, Level.NOTE, Level.ERROR),
    UNREACHABLE(Possibility.IMPOSSIBLE, Possibility.IMPOSSIBLE, Level.WARNING, Level.WARNING, Level.WARNING),
    CAN_BE_TRUE(Possibility.POSSIBLE, Possibility.OPEN, Level.ERROR, Level.NOTE, Level.NOTE),
    FALSE_IF_REACHED(Possibility.IMPOSSIBLE, Possibility.OPEN, Level.ERROR, Level.ERROR, Level.ERROR),
    CAN_BE_FALSE(Possibility.OPEN, Possibility.POSSIBLE, Level.ERROR, Level.NOTE, Level.ERROR),
    TRUE_IF_REACHED(Possibility.OPEN, Possibility.IMPOSSIBLE, Level.NONE, Level.NONE, Level.NONE),
    UNKNOWN(Possibility.OPEN, Possibility.OPEN, Level.ERROR, Level.NOTE, Level.NOTE);

    private final Possibility holding;
    private final Possibility failing;
    private final Level deductive;
    private final Level bugFinding;
    private final Level completeSpec;

    Outcome(Possibility holding, Possibility failing, Level deductive, Level bugFinding, Level completeSpec) {
        this.holding = holding;
        this.failing = failing;
        this.deductive = deductive;
        this.bugFinding = bugFinding;
        this.completeSpec = completeSpec;
    }

    static Outcome of(Possibility holding, Possibility failing) {
        return Arrays.stream(values())
                .filter(outcome -> outcome.holding == holding && outcome.failing == failing)
                .findFirst()
                .orElseThrow();
    }

    /** The outcome of a check that has this outcome on some paths and the other on the rest. */
    Outcome merge(Outcome other) {
        return of(Collections.max(List.of(holding, other.holding)), Collections.max(List.of(failing, other.failing)));
    }

    /** This outcome, once a run has been seen to fail. */
    Outcome failing() {
        return of(holding, Possibility.POSSIBLE);
    }

    Verdict verdict(Stmt.Goal goal) {
        if (goal == Stmt.Goal.ASSERT && failing != Possibility.OPEN) {
            return failing == Possibility.POSSIBLE ? Verdict.FAIL : Verdict.PASS;
        }
        if (holding == Possibility.IMPOSSIBLE) {
            return Verdict.FAIL;
        }
        return goal == Stmt.Goal.COVER && holding == Possibility.POSSIBLE ? Verdict.PASS : Verdict.UNKNOWN;
    }

    Level level(Stmt.Goal goal, CheckMode mode) {
        if (goal == Stmt.Goal.COVER) {
            return switch (holding) {
                case POSSIBLE -> Level.NONE;
                case IMPOSSIBLE -> Level.ERROR;
                case OPEN -> UNKNOWN.level(Stmt.Goal.ASSERT, mode);
            };
        }
        return switch (mode) {
            case DEDUCTIVE -> deductive;
            case BUG_FINDING -> bugFinding;
            case COMPLETE_SPEC -> completeSpec;
        };
    }
}
