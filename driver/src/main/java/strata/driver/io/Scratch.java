package strata.driver.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import strata.backends.limit.ExitGuard;

/** A temporary folder that only this user can write, and that goes when it is closed or the process is told to end. */
public final class Scratch implements AutoCloseable {
    private final Optional<Path> folder = create();
    private final ExitGuard guard = new ExitGuard(this::delete);

    private static Optional<Path> create() {
        try {
            return Optional.of(Files.createTempDirectory("strata-"));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Empty if none can be made. */
    public Optional<Path> folder() {
        return folder;
    }

    private void delete() {
        folder.map(Path::toFile).ifPresent(Scratch::delete);
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(Scratch::delete);
        }
        file.delete();
    }

    @Override
    public void close() {
        try (guard) {
            delete();
        }
    }
}
