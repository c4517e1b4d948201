package strata.backends.solver;

import java.time.Duration;
import strata.backends.z3.Z3Host;
import strata.backends.z3.Z3Hosts;

/** Z3 as guessers use it. Its limit counts steps and not seconds, so that what it finds does not depend on the machine's load. */
public final class Z3ForGuessing {
    private static final String OPTIONS = """
            (set-option :warning false)
            (set-option :produce-models true)
            (set-option :produce-unsat-cores true)
            (set-option :auto_config false)
            (set-option :smt.mbqi false)
            """;

    private final long memoryBytes;

    public Z3ForGuessing(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    /** Whether it runs here. The first call starts its process. */
    public boolean isAvailable() {
        return Z3Hosts.GUESSING.current().isPresent();
    }

    /**
     * A new session.
     *
     * @param steps the most that one command may take, in Z3's own units. A million take about a second
     * @throws SolverException if it does not run here
     */
    public Solver.Session open(long steps) {
        Z3Host host = Z3Hosts.GUESSING.current().orElseThrow(() -> SolverException.failure("Z3 does not start", null));
        Solver.Session session = new HostedSession(host, memoryBytes);
        try {
            session.send(OPTIONS + "(set-option :rlimit " + steps + ")", Duration.ofSeconds(10));
            return session;
        } catch (SolverException e) {
            session.close();
            throw e;
        }
    }
}
