package strata.backends.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_ast_print_mode;
import java.time.Duration;

/** A session with Z3 in this process, which takes text through its native interface. Z3 keeps options for the whole process. */
final class Z3Context implements Solver.Session {
    private final long handle;
    private final Watchdog watchdog;

    Z3Context(long memoryBytes) {
        loadLibrary();
        CtrlC.reclaim();
        long context = newContext();
        handle = context;
        watchdog = new Watchdog(() -> Native.interrupt(context), () -> Native.getEstimatedAllocSize() > memoryBytes);
    }

    /** Throws a {@link SolverException} if it does not load. */
    static void loadLibrary() {
        try {
            Native.getEstimatedAllocSize();
        } catch (LinkageError e) {
            throw SolverException.failure(
                    "Z3's library does not load: " + (e.getCause() == null ? e : e.getCause()), e);
        }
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
                throw SolverException.failure("interrupted", null);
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
