package strata.backends.limit;

import java.util.concurrent.CompletableFuture;

/** A clean-up that runs if the process is told to end, as by Ctrl-C, before the guard is closed. */
public final class ExitGuard implements AutoCloseable {
    private final Thread hook;

    /** If the process is ending already this never returns, so that nothing new is begun. */
    public ExitGuard(Runnable cleanUp) {
        hook = new Thread(cleanUp, "clean-up");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException ending) {
            awaitExit();
        }
    }

    /** If the process is ending this never returns, so that the clean-up is not reported as a fault. */
    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            awaitExit();
        }
    }

    private static void awaitExit() {
        new CompletableFuture<Void>().join();
    }
}
