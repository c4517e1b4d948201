package strata.backends.z3;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps one {@link Z3Host} running for all sessions, as starting one takes as long as reading a small program. */
public final class Z3Hosts {
    /** It stands for the native library, of which a process would also have just one. */
    public static final Z3Hosts SHARED = new Z3Hosts();

    /** For guessers, whose options and limits on work must not reach the proofs. */
    public static final Z3Hosts GUESSING = new Z3Hosts();

    private volatile @Nullable Z3Host host;
    private boolean impossible;
    private volatile boolean stopped;

    /** The running host, or else a new one. Empty if none starts here. */
    public synchronized Optional<Z3Host> current() {
        Z3Host running = host;
        if (!impossible && (running == null || !running.takesSessions())) {
            running = Z3Host.launch().orElse(null);
            host = running;
            if (stopped) {
                stop();
            }
            impossible = running == null || !running.becomesReady();
        }
        return impossible ? Optional.empty() : Optional.ofNullable(running);
    }

    /** Ends the host for good, even one that is starting. */
    public void stop() {
        stopped = true;
        Optional.ofNullable(host).ifPresent(Z3Host::kill);
    }
}
