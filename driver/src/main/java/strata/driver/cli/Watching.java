package strata.driver.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import strata.backends.limit.Deadline;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.io.Stamps;
import strata.driver.limit.DeepStack;
import strata.driver.report.Excerpts;
import strata.dsl.ir.Lists;
import strata.dsl.source.Source;

/** {@code verify --watch}. */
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
                Stamps seen = stamps();
                Future<Boolean> round = rounds.submit(() -> {
                    verify.run();
                    if (!Thread.currentThread().isInterrupted()) {
                        console.err().println("Watching for changes; Ctrl-C stops.");
                    }
                    return true;
                });
                while (!seen.haveChanged()) {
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

    /** The files that are named, and then those that they lead to. */
    private Stamps stamps() {
        Stamps stamps = new Stamps();
        Predicate<Path> isSource = file -> SourceFiles.isSourceOrHeader(file.toString());
        for (String name : Lists.concat(programs(), Lists.concat(arguments.all(Flag.COMPILE_COMMANDS), sourcePath()))) {
            Path path = resolve(name);
            if (Files.isDirectory(path)) {
                stamps.folder(path, Integer.MAX_VALUE, isSource);
            } else {
                stamps.file(path);
            }
        }
        Loading loading = new Loading(arguments, console, new Excerpts(console.directory()));
        for (String subject : arguments.subjects()) {
            // A refusal is for the round to report.
            Strata.DEFAULT.attempt(subject, () -> follow(loading, loading.input(subject), stamps));
        }
        return stamps;
    }

    private Stamps follow(Loading loading, Loading.Input input, Stamps stamps) {
        for (Source source : input.sources()) {
            stamps.file(resolve(source.name()));
            input.frontend().companion(source.name()).map(this::resolve).ifPresent(stamps::file);
        }
        input.frontend().includes(input.sources(), loading.options(input), stamps::file);
        return stamps;
    }

    private List<String> sourcePath() {
        return Settings.java(arguments, console.directory()).sourcePath();
    }

    private Path resolve(String name) {
        try {
            return console.directory().resolve(name);
        } catch (InvalidPathException e) {
            throw new UsageException("cannot watch `" + name + "`: " + e.getMessage());
        }
    }
}
