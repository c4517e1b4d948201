package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswerCacheTest {
    private static final Answer NOT_KEPT = new Answer.Failure("solved again");

    @TempDir
    Path folder;

    @Test
    void anEntryOfFormatOneIsRead() throws IOException {
        Path entry = folder.resolve("answers-v1/fb/1b699a3a1360fc919006172bfb08d1b8c57a319632648815579696cdaa80bd");
        Files.createDirectories(entry.getParent());
        Files.writeString(
                entry, "f98443d4b37176b3b141f5b870dc5475b2b14c139168852db9150d68ac4575dd\nsat\nold+x\n%22a%0Ab%22\n");
        assertThat(new AnswerCache(folder, "1.0").answer("q", () -> NOT_KEPT))
                .isEqualTo(new Answer.Sat(Map.of("old x", "\"a\nb\"")));
        assertThat(new AnswerCache(folder, "1.1").answer("q", () -> NOT_KEPT)).isEqualTo(NOT_KEPT);
    }

    @Test
    void limitsAndFaultsAreNotKept() {
        AnswerCache cache = new AnswerCache(folder, "1.0");
        for (Answer answer : List.of(new Answer.Timeout(Duration.ZERO), new Answer.Exhausted("memory"), NOT_KEPT)) {
            assertThat(cache.answer("q", () -> answer)).isEqualTo(answer);
        }
        cache.finish();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRunThatIsCutShortLeavesOnlyItsProofs() {
        AnswerCache cache = new AnswerCache(folder, "1.0");
        Answer cancelled = new Answer.Unknown("cancelled");
        cache.answer("proved", Answer.Unsat::new);
        cache.answer("open", () -> cancelled);
        assertThat(new AnswerCache(folder, "1.0").answer("proved", () -> NOT_KEPT))
                .isEqualTo(new Answer.Unsat());
        assertThat(new AnswerCache(folder, "1.0").answer("open", () -> NOT_KEPT))
                .isEqualTo(NOT_KEPT);
        cache.finish();
        assertThat(new AnswerCache(folder, "1.0").answer("open", () -> NOT_KEPT))
                .isEqualTo(cancelled);
    }

    @Test
    void writersThatMeetLeaveNoWrongAnswer() {
        List<AnswerCache> caches =
                Stream.generate(() -> new AnswerCache(folder, "1.0")).limit(600).toList();
        List<Answer> rivals = List.of(new Answer.Sat(Map.of("x", "1".repeat(9000))), new Answer.Sat(Map.of("y", "")));
        assertThat(IntStream.range(0, 600)
                        .parallel()
                        .mapToObj(i -> {
                            Answer answer = caches.get(i).answer("q" + i % 50, () -> rivals.get(i / 300));
                            caches.get(i).finish();
                            return answer;
                        })
                        .toList())
                .isSubsetOf(rivals);
        assertThat(caches)
                .anyMatch(cache -> cache.hits() > 0)
                .allMatch(cache -> cache.problem().isEmpty());
    }

    @Test
    void theAnswersThatWereNotUsedForLongestAreEvicted() throws IOException {
        long limit = 10 * 4096;
        Path foreign = Files.createDirectories(folder.resolve("answers-v1/00")).resolve("notes.txt");
        Files.writeString(foreign, "mine");
        for (int i = 0; i < 10; i++) {
            AnswerCache cache = new AnswerCache(folder, "1.0", limit);
            cache.answer("q" + i, Answer.Unsat::new);
            cache.finish();
            try (Stream<Path> files = Files.walk(folder)) {
                files.map(Path::toFile).forEach(file -> file.setLastModified(file.lastModified() - 60_000));
            }
        }
        AnswerCache cache = new AnswerCache(folder, "1.0", limit);
        assertThat(cache.answer("q0", () -> NOT_KEPT)).isEqualTo(new Answer.Unsat());
        cache.answer("q10", Answer.Unsat::new);
        cache.finish();
        assertThat(IntStream.rangeClosed(0, 10)
                        .filter(i -> cache.answer("q" + i, () -> NOT_KEPT).equals(NOT_KEPT)))
                .containsExactly(1, 2);
        assertThat(foreign).exists();
    }
}
