package strata.backends.machine.concurrent;

/**
 * Gives shared work to the next worker, which shows whether two accesses by one thread race under another schedule.
 *
 * @param construct the number of the construct since the last barrier, or -1 for all
 * @param piece the number of the piece in it, or -1 for all
 */
public record Reassignment(int construct, long piece) {
    public static final Reassignment ALL = new Reassignment(-1, -1);
}
