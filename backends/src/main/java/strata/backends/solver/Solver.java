package strata.backends.solver;

import java.time.Duration;
import java.util.Map;

/** Something that answers SMT-LIB. */
public interface Solver {
    String name();

    /** What tells this solver from others and from its other versions. An embedded one changes only with strata. */
    default String identity() {
        return name();
    }

    /**
     * Starts a conversation.
     *
     * @throws SolverException if it cannot start
     */
    Session open();

    /** Throws a {@link SolverException} if no conversation could start. */
    default void probe() {
        open().close();
    }

    /** This solver, stopping any query during which it holds more memory. */
    Solver limitedTo(long memoryBytes);

    /** Options to send before the user's, which suit the encoding. */
    default String options() {
        return "";
    }

    /** Options that steer round the solver's own faults. They change no right answer, so a cache does not key on them. */
    default String workarounds() {
        return "";
    }

    /** What to send instead of {@code (check-sat)} for a second, more searching attempt at a model. */
    default String searchCommand(boolean beyondTriggers) {
        return "(check-sat)";
    }

    /** The same, for a goal with products or remainders of integers. */
    default String algebraCommand() {
        return "(check-sat)";
    }

    /** One conversation. It is for one thread, and of no more use after an exception. */
    interface Session extends AutoCloseable {
        /**
         * Sends commands and returns all that they print.
         *
         * @throws SolverException if the solver crashes or the time runs out
         */
        String send(String commands, Duration limit);

        @Override
        void close();
    }

    /** The options, without the colon, for a program with hundreds of axioms that go by triggers. */
    default Map<String, String> preludeOptions() {
        return Map.of();
    }
}
