package strata.backends.limit;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The moment by which work must end.
 *
 * @param nanoTime that moment on the clock of {@link System#nanoTime}; empty if there is none
 */
public record Deadline(OptionalLong nanoTime) {
    public static final Deadline NEVER = new Deadline(OptionalLong.empty());

    public static Deadline after(Duration time) {
        return new Deadline(OptionalLong.of(System.nanoTime() + time.toNanos()));
    }

    /** An interrupted thread has no time left either, so that whatever watches a deadline can be cancelled. */
    public boolean hasPassed() {
        return Thread.currentThread().isInterrupted()
                || remaining().filter(Duration::isZero).isPresent();
    }

    /** The time left, which is never negative; empty if there is no deadline. */
    public Optional<Duration> remaining() {
        return nanoTime.isEmpty()
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.max(0, nanoTime.getAsLong() - System.nanoTime())));
    }

    /** The limit, or the time left if that is less. */
    public Duration cap(Duration limit) {
        return remaining().filter(left -> left.compareTo(limit) < 0).orElse(limit);
    }

    /** This deadline, or the end of a budget that starts now if that comes first. */
    public Deadline within(Duration budget) {
        return after(cap(budget));
    }

    public Deadline plus(Duration grace) {
        return nanoTime.isEmpty() ? this : new Deadline(OptionalLong.of(nanoTime.getAsLong() + grace.toNanos()));
    }
}
