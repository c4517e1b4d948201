package strata.backends.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_ast_print_mode;
import java.time.Duration;

/** Z3 in this process, which takes text through its native interface. It keeps options for the whole process, not for one session. */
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
        return "(set-option :warning false)\n(set-option :smt.random_seed 42)\n(set-option :model.compact false)\n"
                + Z3Dialect.OPTIONS;
    }

    @Override
    public String searchCommand(boolean beyondTriggers) {
        return Z3Dialect.search(beyondTriggers);
    }

    @Override
    public void probe() {
        try {
            Native.getEstimatedAllocSize();
        } catch (LinkageError e) {
            throw SolverException.failure(
                    "Z3's library does not load: " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }

    @Override
    public Session open() {
        probe();
        return new Z3Session(memoryBytes);
    }

    private static final class Z3Session implements Session {
        private final long handle;
        private final Watchdog watchdog;

        Z3Session(long memoryBytes) {
            CtrlC.reclaim();
            long context = newContext();
            handle = context;
            watchdog =
                    new Watchdog(() -> Native.interrupt(context), () -> Native.getEstimatedAllocSize() > memoryBytes);
        }

        /** Z3's own bindings make contexts one at a time too. */
        private static synchronized long newContext() {
            long configuration = Native.mkConfig();
            try {
                long context = Native.mkContextRc(configuration);
                Native.setAstPrintMode(context, Z3_ast_print_mode.Z3_PRINT_SMTLIB2_COMPLIANT.toInt());
                // The default handler would end the process.
                Native.setInternalErrorHandler(context);
                return context;
            } catch (Z3Exception e) {
                throw SolverException.failure(String.valueOf(e.getMessage()), e);
            } finally {
                Native.delConfig(configuration);
            }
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
            watchdog.close(() -> Native.delContext(handle));
        }
    }
}
