package strata.backends.solver;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Optional;

/**
 * Keeps Ctrl-C for Java. During every query Z3 installs a handler that only cancels the query, and parallel queries can leave it
 * installed for good. Reflection avoids a compiler warning about {@code sun.misc} that cannot be suppressed.
 */
final class CtrlC {
    /** Made before the first query, while the handler is still Java's. Empty where the JVM offers no control of signals. */
    private static final Optional<CtrlC> JAVAS = find();

    private final MethodHandle install;
    private final MethodHandle raise;

    private CtrlC(MethodHandle install, MethodHandle raise) {
        this.install = install;
        this.raise = raise;
    }

    private static Optional<CtrlC> find() {
        try {
            Class<?> signals = Class.forName("sun.misc.Signal");
            Class<?> handlers = Class.forName("sun.misc.SignalHandler");
            var interrupt = signals.getConstructor(String.class).newInstance("INT");
            Method handle = signals.getMethod("handle", signals, handlers);
            // Replacing a handler is the only way to learn what it is.
            var handler =
                    handle.invoke(null, interrupt, handlers.getField("SIG_DFL").get(null));
            handle.invoke(null, interrupt, handler);
            return Optional.of(new CtrlC(
                    MethodHandles.insertArguments(
                            MethodHandles.publicLookup().unreflect(handle), 0, interrupt, handler),
                    MethodHandles.publicLookup()
                            .unreflect(signals.getMethod("raise", signals))
                            .bindTo(interrupt)));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    static void reclaim() {
        JAVAS.ifPresent(javas -> call(javas.install));
    }

    /** Passes on a Ctrl-C that Z3 took. */
    static void passOn() {
        reclaim();
        JAVAS.ifPresent(javas -> call(javas.raise));
    }

    private static void call(MethodHandle action) {
        try {
            action.invoke();
        } catch (Throwable e) {
            throw SolverException.failure("Ctrl-C cannot be handled: " + e, e);
        }
    }
}
