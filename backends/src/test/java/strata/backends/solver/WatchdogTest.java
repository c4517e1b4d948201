package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final Duration LIMIT = Duration.ofMillis(100);

    @Test
    void aCallThatIgnoresInterruptionIsLeftBehindAndReleasedWhenItEnds() {
        CompletableFuture<String> answer = new CompletableFuture<>();
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        Watchdog watchdog = new Watchdog(() -> {}, () -> false);
        assertThatThrownBy(() -> watchdog.guard(LIMIT, answer::join))
                .isInstanceOfSatisfying(
                        SolverException.class, e -> assertThat(e.answer(LIMIT)).isEqualTo(new Answer.Timeout(LIMIT)));
        watchdog.close(() -> released.complete(true));
        assertThat(released).isNotDone();
        answer.complete("unsat");
        assertThat(released).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void whatACallReturnsAfterAnInterruptIsNoAnswer() {
        CompletableFuture<String> answer = new CompletableFuture<>();
        Watchdog watchdog = new Watchdog(() -> answer.complete("unsat"), () -> true);
        assertThatThrownBy(() -> watchdog.guard(Duration.ofHours(1), answer::join))
                .isInstanceOfSatisfying(
                        SolverException.class, e -> assertThat(e.answer(LIMIT)).isInstanceOf(Answer.Exhausted.class));
        watchdog.close(() -> {});
    }
}
