package strata.backends.solver;

import java.util.Map;
import strata.backends.z3.Z3Host;
import strata.backends.z3.Z3Hosts;

/**
 * The Z3 that comes with strata. It runs in a {@link Z3Host}, so that a crash in its native code costs one query and not the
 * report. Only where no process can be started does it run in this one.
 */
record EmbeddedZ3(Z3Hosts hosts, long memoryBytes) implements Solver {
    EmbeddedZ3() {
        this(Z3Hosts.SHARED, Long.MAX_VALUE);
    }

    @Override
    public Solver limitedTo(long bytes) {
        return new EmbeddedZ3(hosts, bytes);
    }

    @Override
    public String name() {
        return "z3";
    }

    @Override
    public String options() {
        return "(set-option :warning false)\n(set-option :smt.random_seed 42)\n(set-option :model.compact false)\n"
                + Z3Dialect.OPTIONS;
    }

    @Override
    public String workarounds() {
        return Z3Dialect.WORKAROUNDS;
    }

    @Override
    public Map<String, String> preludeOptions() {
        return Z3Dialect.FOR_PRELUDES;
    }

    @Override
    public String searchCommand(boolean beyondTriggers) {
        return Z3Dialect.search(beyondTriggers);
    }

    @Override
    public String algebraCommand() {
        return Z3Dialect.algebra();
    }

    @Override
    public void probe() {
        if (hosts.current().isEmpty()) {
            Z3Context.loadLibrary();
        }
    }

    @Override
    public Session open() {
        return hosts.current()
                .<Session>map(host -> new HostedSession(host, memoryBytes))
                .orElseGet(() -> new Z3Context(memoryBytes));
    }
}
