package strata.backends.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.basicimpl.AbstractFormulaManager;

/**
 * Z3 in this process. java-smt makes and closes the context, and the text goes through the context's native handle, since
 * java-smt's own parser takes neither sorts nor scripts. Z3 keeps options for the whole process, not for one session.
 */
record EmbeddedZ3(long memoryBytes) implements Solver {
    EmbeddedZ3() {
        this(Long.MAX_VALUE);
    }

    @Override
    public Solver limitedTo(long bytes) {
        return new EmbeddedZ3(bytes);
    }

    @Override
    public String name() {
        return "z3";
    }

    @Override
    public String options() {
        return "(set-option :warning false)\n" + Z3Dialect.OPTIONS;
    }

    @Override
    public String searchCommand(boolean beyondTriggers) {
        return Z3Dialect.search(beyondTriggers);
    }

    @Override
    public Session open() {
        try {
            // Z3's own classes load its library, so java-smt has nothing to load.
            return new Z3Session(
                    new SolverContextFactory(
                                    Configuration.defaultConfiguration(),
                                    LogManager.createNullLogManager(),
                                    ShutdownNotifier.createDummy(),
                                    library -> {})
                            .generateContext(SolverContextFactory.Solvers.Z3),
                    memoryBytes);
        } catch (InvalidConfigurationException | LinkageError e) {
            throw SolverException.failure(
                    "Z3's library does not load: " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }

    private static final class Z3Session implements Session {
        private final SolverContext context;
        private final long handle;
        private final Watchdog watchdog;

        Z3Session(SolverContext context, long memoryBytes) {
            CtrlC.reclaim();
            this.context = context;
            long environment =
                    (Long) ((AbstractFormulaManager<?, ?, ?, ?>) context.getFormulaManager()).getEnvironment();
            handle = environment;
            watchdog = new Watchdog(
                    () -> Native.interrupt(environment), () -> Native.getEstimatedAllocSize() > memoryBytes);
        }

        @Override
        public String send(String commands, Duration limit) {
            return watchdog.guard(limit, () -> evaluate(commands), CtrlC::reclaim);
        }

        private String evaluate(String commands) {
            try {
                String output = Native.evalSmtlib2String(handle, commands);
                if (output.strip().equals("unknown")
                        && Native.evalSmtlib2String(handle, "(get-info :reason-unknown)")
                                .contains("keyboard")) {
                    CtrlC.passOn();
                }
                return output;
            } catch (Z3Exception e) {
                // Z3 goes on after an error, so the message may end in a verdict that means nothing.
                throw SolverException.failure(String.valueOf(e.getMessage()), e);
            } finally {
                CtrlC.reclaim();
            }
        }

        @Override
        public void close() {
            watchdog.close(context::close);
        }
    }
}
