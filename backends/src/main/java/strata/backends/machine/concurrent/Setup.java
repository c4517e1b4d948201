package strata.backends.machine.concurrent;

import org.jspecify.annotations.Nullable;

/**
 * All that decides what a step does, apart from the state and the tape.
 *
 * @param quantum how many locks and atomic accesses a thread passes before others may run
 */
public record Setup(
        Deadlocks deadlocks,
        int processBound,
        int teamSize,
        @Nullable Reassignment reassignment,
        int quantum,
        Inputs inputs) {
    /** Which states count as deadlocks. */
    public enum Deadlocks {
        /** No process can move. */
        ABSOLUTE,
        /** None could if sends waited for their receives. */
        POTENTIAL,
        NONE
    }

    public Setup withTeam(int size, @Nullable Reassignment change) {
        return new Setup(deadlocks, processBound, size, change, quantum, inputs);
    }

    public Setup with(int passes, Inputs values) {
        return new Setup(deadlocks, processBound, teamSize, reassignment, passes, values);
    }
}
