package strata.driver.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import strata.backends.limit.Deadline;
import strata.driver.io.Folders;
import strata.driver.limit.DeepStack;
import strata.dsl.ir.Lists;
import strata.frontends.Language;

/** {@code verify --watch}. It polls, which also works on network drives and with editors that save by renaming. */
record Watching(Arguments arguments, Console console) {
    private static final Duration PERIOD = Duration.ofMillis(200);

    /** Verifies now and after each change, which cancels the round before it, until the thread is interrupted. */
    void repeat(Runnable verify) {
        if (programs().contains("-")) {
            throw new UsageException(Flag.WATCH + " cannot watch standard input");
        }
        // One thread, so that rounds never write at the same time.
        ExecutorService rounds = DeepStack.pool(1);
        try {
            while (true) {
                Map<Path, String> seen = stamps();
                Future<Boolean> round = rounds.submit(() -> {
                    verify.run();
                    if (!Thread.currentThread().isInterrupted()) {
                        console.err().println("Watching for changes; Ctrl-C stops.");
                    }
                    return true;
                });
                while (seen.equals(stamps())) {
                    Thread.sleep(PERIOD);
                    if (round.isDone()) {
                        // Passes on a mistake in the flags.
                        DeepStack.await(round, Deadline.NEVER);
                    }
                }
                round.cancel(true);
                console.err().println("\nA file changed; verifying again.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            rounds.shutdownNow();
        }
    }

    private List<String> programs() {
        return Lists.concat(arguments.all(Flag.LINK), arguments.files());
    }

    /** The date and size of each source file, and of the headers and specifications beside it or in an included folder. */
    private Map<Path, String> stamps() {
        Map<Path, String> stamps = new TreeMap<>();
        Predicate<Path> isHeader = file -> file.toString().matches("(?is).*\\.(h|cvh|jml)");
        for (String name : programs()) {
            Path path = resolve(name);
            boolean isFolder = Files.isDirectory(path);
            stamp(
                    path,
                    Integer.MAX_VALUE,
                    file -> !isFolder
                            || isHeader.test(file)
                            || Language.ofFile(file.toString()).isPresent(),
                    stamps);
            if (!isFolder) {
                stamp(path.resolveSibling("."), 1, isHeader, stamps);
            }
        }
        arguments.all(Flag.INCLUDE).forEach(folder -> stamp(resolve(folder), Integer.MAX_VALUE, isHeader, stamps));
        return stamps;
    }

    private Path resolve(String name) {
        try {
            return console.directory().resolve(name);
        } catch (InvalidPathException e) {
            throw new UsageException("cannot watch `" + name + "`: " + e.getMessage());
        }
    }

    private static void stamp(Path root, int depth, Predicate<Path> matters, Map<Path, String> stamps) {
        try {
            for (Path file : Folders.filesBelow(root, depth, matters)) {
                stamps.put(file, Files.getLastModifiedTime(file) + " " + Files.size(file));
            }
        } catch (IOException | UncheckedIOException e) {
            stamps.put(root, "unreadable");
        }
    }
}
