package strata.backends.solver;

import java.time.Duration;
import strata.backends.z3.Z3Native;

/** A session with Z3 in strata's own process. */
final class Z3Context implements Solver.Session {
    private final Z3Native z3;
    private final Watchdog watchdog;

    Z3Context(long memoryBytes) {
        loadLibrary();
        CtrlC.reclaim();
        z3 = new Z3Native();
        watchdog = new Watchdog(z3::interrupt, () -> Z3Native.bytesInUse() > memoryBytes);
    }

    /** Throws a {@link SolverException} if it does not load. */
    static void loadLibrary() {
        try {
            Z3Native.loadLibrary();
        } catch (Z3Native.Failure e) {
            throw SolverException.failure(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public String send(String commands, Duration limit) {
        return watchdog.guard(limit, () -> evaluate(commands), CtrlC::reclaim);
    }

    private String evaluate(String commands) {
        try {
            return z3.evaluate(commands, CtrlC::passOn);
        } catch (Z3Native.Failure e) {
            throw SolverException.failure(String.valueOf(e.getMessage()), e);
        } finally {
            CtrlC.reclaim();
        }
    }

    @Override
    public void close() {
        watchdog.close(z3::release);
    }
}
