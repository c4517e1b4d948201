package strata.backends.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_ast_print_mode;
import org.jspecify.annotations.Nullable;

/** A context of Z3's in this process, which takes text through its native interface. Z3 keeps options for the whole process. */
public final class Z3Native {
    private final long handle = newContext();

    /** Z3 reported an error, or cannot run. */
    public static final class Failure extends RuntimeException {
        Failure(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** Throws a {@link Failure} if it does not load. */
    public static void loadLibrary() {
        try {
            Native.getEstimatedAllocSize();
        } catch (LinkageError e) {
            throw new Failure("Z3's library does not load: " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }

    /** Of all contexts together. */
    public static long bytesInUse() {
        return Native.getEstimatedAllocSize();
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
            throw new Failure(String.valueOf(e.getMessage()), e);
        } finally {
            Native.delConfig(configuration);
        }
    }

    /** Gives the output. Z3 takes Ctrl-C during a query, and the action runs if it gave up for that. */
    public String evaluate(String commands, Runnable onCtrlC) {
        try {
            String output = Native.evalSmtlib2String(handle, commands);
            if (output.strip().equals("unknown")
                    && Native.evalSmtlib2String(handle, "(get-info :reason-unknown)")
                            .contains("keyboard")) {
                onCtrlC.run();
                throw new Failure("interrupted", null);
            }
            return output;
        } catch (Z3Exception e) {
            // Z3 goes on after an error, so the message may end in a verdict that means nothing.
            throw new Failure(String.valueOf(e.getMessage()), e);
        }
    }

    /** The one method that another thread may call. */
    public void interrupt() {
        Native.interrupt(handle);
    }

    public void release() {
        Native.delContext(handle);
    }
}
