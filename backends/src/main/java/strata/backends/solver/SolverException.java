package strata.backends.solver;

import org.jspecify.annotations.Nullable;

/** A solver gave no answer. */
public final class SolverException extends RuntimeException {
    private final boolean timeout;

    private SolverException(String message, boolean timeout, @Nullable Throwable cause) {
        super(message, cause);
        this.timeout = timeout;
    }

    static SolverException timeout() {
        return new SolverException("timed out", true, null);
    }

    static SolverException failure(String message, @Nullable Throwable cause) {
        return new SolverException(message.strip().lines().findFirst().orElse("no message"), false, cause);
    }

    boolean isTimeout() {
        return timeout;
    }
}
