package strata.backends.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.ExitGuard;
import strata.dsl.ir.Lists;

/**
 * Answers kept in a folder, one file each. A file starts with a digest of its key and its text, so one that is cut short, mixed by
 * two writers or misplaced counts as absent, and no lock is needed.
 */
public final class AnswerCache {
    public static final long DEFAULT_LIMIT = 256L << 20;

    /** The folder of this format. Another format gets another folder, and leaves this one alone. */
    private static final String FORMAT = "answers-v1";

    private static final int MAX_ENTRY_BYTES = 16 << 20;

    private final Path folder;
    private final String version;
    private final long limitBytes;
    /** An interrupt can cause any answer but {@code unsat}, so the others wait for the end of the run. */
    private final Map<String, Answer> tentative = new ConcurrentHashMap<>();

    private final AtomicLong hits = new AtomicLong();
    private final AtomicLong misses = new AtomicLong();
    private final AtomicReference<@Nullable IOException> problem = new AtomicReference<>();

    public AnswerCache(Path directory, String version) {
        this(directory, version, DEFAULT_LIMIT);
    }

    /**
     * @param version strata's, as no answer outlives it
     * @param limitBytes the size beyond which {@link #finish} evicts answers
     */
    public AnswerCache(Path directory, String version, long limitBytes) {
        this.limitBytes = limitBytes;
        this.folder = directory.resolve(FORMAT);
        this.version = version;
    }

    public long hits() {
        return hits.get();
    }

    public long misses() {
        return misses.get();
    }

    /** Why some answer could not be kept. */
    public Optional<IOException> problem() {
        return Optional.ofNullable(problem.get());
    }

    Answer answer(String question, Supplier<Answer> solve) {
        String key = HexFormat.of().formatHex(digest(version + "\n" + question));
        Optional<Answer> known = Optional.ofNullable(tentative.get(key)).or(() -> read(file(key), key));
        (known.isPresent() ? hits : misses).incrementAndGet();
        return known.orElseGet(() -> {
            Answer answer = solve.get();
            if (answer instanceof Answer.Unsat) {
                keep(key, answer);
            } else if (text(answer).isPresent()) {
                tentative.put(key, answer);
            }
            return answer;
        });
    }

    /** Keeps the remaining answers, and makes room for them. Call it only after a run that nothing cut short. */
    public void finish() {
        ExitGuard notWhileEnding = new ExitGuard(() -> {});
        try (notWhileEnding) {
            tentative.forEach(this::keep);
            tentative.clear();
            if (misses.get() > 0) {
                Eviction.trim(folder, limitBytes);
            }
        } catch (IOException e) {
            problem.compareAndSet(null, e);
        }
    }

    private void keep(String key, Answer answer) {
        text(answer).ifPresent(text -> write(file(key), seal(key, text)));
    }

    private Path file(String key) {
        return folder.resolve(key.substring(0, 2)).resolve(key.substring(2));
    }

    private static Optional<Answer> read(Path file, String key) {
        try {
            if (!file.toFile().isFile() || Files.size(file) > MAX_ENTRY_BYTES) {
                return Optional.empty();
            }
            String entry = Files.readString(file);
            String text = entry.substring(entry.indexOf('\n') + 1);
            if (!entry.equals(seal(key, text))) {
                return Optional.empty();
            }
            Eviction.spare(file);
            return parse(text.lines().toList());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private void write(Path file, String entry) {
        try {
            try {
                Files.writeString(file, entry);
            } catch (NoSuchFileException e) {
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.writeString(file, entry);
            }
        } catch (IOException e) {
            problem.compareAndSet(null, e);
        }
    }

    private static String seal(String key, String text) {
        return HexFormat.of().formatHex(digest(key + text)) + "\n" + text;
    }

    /** Empty for what tells of this run's limits or faults, and not of the query. */
    private static Optional<String> text(Answer answer) {
        return switch (answer) {
            case Answer.Unsat unsat -> Optional.of("unsat\n");
            case Answer.Sat(Map<String, String> model) ->
                Optional.of(model.entrySet().stream()
                        .map(value -> line(value.getKey()) + line(value.getValue()))
                        .collect(joining("", "sat\n", "")));
            case Answer.Unknown(String reason) -> Optional.of("unknown\n" + line(reason));
            case Answer.Timeout timeout -> Optional.empty();
            case Answer.Exhausted exhausted -> Optional.empty();
            case Answer.Failure failure -> Optional.empty();
        };
    }

    private static String line(String text) {
        return URLEncoder.encode(text, UTF_8) + "\n";
    }

    private static Optional<Answer> parse(List<String> encoded) {
        List<String> lines = Lists.map(encoded, line -> URLDecoder.decode(line, UTF_8));
        if (lines.equals(List.of("unsat"))) {
            return Optional.of(new Answer.Unsat());
        }
        if (lines.size() == 2 && lines.getFirst().equals("unknown")) {
            return Optional.of(new Answer.Unknown(lines.getLast()));
        }
        if (lines.size() % 2 == 0 || !lines.getFirst().equals("sat")) {
            return Optional.empty();
        }
        Map<String, String> model = new LinkedHashMap<>();
        for (int i = 1; i < lines.size(); i += 2) {
            model.put(lines.get(i), lines.get(i + 1));
        }
        return Optional.of(new Answer.Sat(model));
    }

    static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
