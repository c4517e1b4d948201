package strata.backends.solver;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A solver gave no answer. */
public final class SolverException extends RuntimeException {
    enum Reason {
        TIME,
        MEMORY,
        FAULT
    }

    private final Reason reason;

    private SolverException(String message, Reason reason, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    static SolverException timeout() {
        return new SolverException("timed out", Reason.TIME, null);
    }

    static SolverException memory() {
        return new SolverException("the solver reached the memory limit", Reason.MEMORY, null);
    }

    static SolverException failure(String message, @Nullable Throwable cause) {
        return new SolverException(message.strip().lines().findFirst().orElse("no message"), Reason.FAULT, cause);
    }

    Reason reason() {
        return reason;
    }

    /** What this makes of a query that had the given time. */
    Answer answer(Duration limit) {
        return switch (reason) {
            case TIME -> new Answer.Timeout(limit);
            case MEMORY -> new Answer.Exhausted(String.valueOf(getMessage()));
            case FAULT -> new Answer.Failure(String.valueOf(getMessage()));
        };
    }
}
