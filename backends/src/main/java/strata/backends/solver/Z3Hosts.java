package strata.backends.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps one {@link Z3Host} running for all sessions, as starting one takes as long as reading a small program. */
final class Z3Hosts {
    /** It stands for the native library, of which a process would also have just one. */
    static final Z3Hosts SHARED = new Z3Hosts();

    /** For guessers, whose options and limits on work must not reach the proofs. */
    static final Z3Hosts GUESSING = new Z3Hosts();

    private @Nullable Z3Host host;
    private boolean impossible;

    /** The running host, or else a new one. Empty if none starts here. */
    synchronized Optional<Z3Host> current() {
        if (!impossible && (host == null || !host.takesSessions())) {
            host = Z3Host.start().orElse(null);
            impossible = host == null;
        }
        return Optional.ofNullable(host);
    }
}
