package strata.backends.machine.explorer.code;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The files that a program reads. Each is read once, so that all runs see the same, and none is ever written. */
public final class HostFiles {
    private static final int LARGEST = 1 << 24;

    private final Path directory;
    private final Map<String, Optional<byte[]>> contents = new TreeMap<>();

    HostFiles(Path directory) {
        this.directory = directory;
    }

    /**
     * What a file holds, if it exists.
     *
     * @throws Refusal if it is no ordinary file of moderate size
     */
    public Optional<byte[]> contents(String name, Range place) {
        return contents.computeIfAbsent(name, unused -> load(name, place));
    }

    /** The files that were asked for, each with its size if it exists. */
    public Map<String, Optional<Integer>> read() {
        Map<String, Optional<Integer>> sizes = new TreeMap<>();
        contents.forEach((name, bytes) -> sizes.put(name, bytes.map(all -> all.length)));
        return sizes;
    }

    private Optional<byte[]> load(String name, Range place) {
        try {
            Path path = directory.resolve(name);
            if (name.isEmpty() || !Files.exists(path)) {
                return Optional.empty();
            }
            if (!Files.isRegularFile(path) || Files.size(path) > LARGEST) {
                throw Refusal.unsupported(place, "`" + name + "` is read, and is no ordinary file of up to 16 MB");
            }
            return Optional.of(Files.readAllBytes(path));
        } catch (IOException | InvalidPathException e) {
            throw Refusal.unsupported(place, "`" + name + "` cannot be read: " + e.getMessage());
        }
    }
}
