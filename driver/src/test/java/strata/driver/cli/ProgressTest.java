package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final PrintStream terminal = new PrintStream(screen, true, UTF_8);

    @Test
    @Timeout(60)
    void aLongRunShowsItsStateAndClearsIt() throws InterruptedException {
        try (Progress progress = new Progress(terminal, true, Duration.ZERO)) {
            progress.say("solving: 1 of 2 checks");
            while (!screen.toString(UTF_8).contains("solving: 1 of 2 checks (")) {
                Thread.sleep(20);
            }
        }
        assertThat(screen.toString(UTF_8)).endsWith(" s)\r\033[K").doesNotContain("\n");
    }

    @Test
    void aShortRunShowsNothing() {
        try (Progress progress = new Progress(terminal, true, Duration.ofHours(1))) {
            progress.say("solving");
        }
        assertThat(screen.size()).isZero();
    }

    @Test
    void theFirstFailureShowsAtOnce() {
        try (Progress progress = new Progress(terminal, true, Duration.ofHours(1))) {
            progress.alert("no proof yet at a.bpl:3");
            progress.alert("no proof yet at a.bpl:9");
            assertThat(screen.toString(UTF_8)).endsWith("; no proof yet at a.bpl:3");
        }
    }
}
