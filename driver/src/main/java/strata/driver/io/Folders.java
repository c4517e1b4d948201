package strata.driver.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the files below a folder, those behind symbolic links included. */
public final class Folders {
    private Folders() {}

    /**
     * Each file once, under the first of its names. A link back into a folder that is being listed adds nothing.
     *
     * @throws IOException also for a link that leads nowhere, unless its name shows it to be some other file
     */
    public static List<Path> filesBelow(Path root, int depth, Predicate<Path> wanted) throws IOException {
        if (!Files.exists(root)) {
            throw new NoSuchFileException(root.toString());
        }
        List<Path> found = new ArrayList<>();
        collect(root, depth, wanted, new HashSet<>(), found);
        return found;
    }

    private static void collect(Path path, int depth, Predicate<Path> wanted, Set<Path> seen, List<Path> found)
            throws IOException {
        if (Files.isDirectory(path)) {
            if (depth > 0 && seen.add(path.toRealPath())) {
                try (Stream<Path> entries = Files.list(path)) {
                    // A file keeps its own name, rather than that of a link to it.
                    for (Path entry : entries.sorted(Comparator.comparing(Files::isSymbolicLink)
                                    .thenComparing(Comparator.<Path>naturalOrder()))
                            .toList()) {
                        collect(entry, depth - 1, wanted, seen, found);
                    }
                }
            }
        } else if (!Files.exists(path)) {
            if (wanted.test(path) || !String.valueOf(path.getFileName()).contains(".")) {
                throw new IOException("`" + path.getFileName() + "` leads nowhere");
            }
        } else if (Files.isRegularFile(path) && wanted.test(path) && seen.add(path.toRealPath())) {
            found.add(path);
        }
    }
}
