package strata.backends.solver;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;

/** Keeps an {@link AnswerCache} within its size. An entry's date is that of its last use, and other runs may evict at the same time. */
final class Eviction {
    /** Most answers are far smaller than the block that they take on a disk. */
    private static final long BLOCK = 4096;

    private static final Pattern SHELF = Pattern.compile("[0-9a-f]{2}");
    private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{62}");
    private static final int SAMPLED_SHELVES = 16;

    private record Entry(Path file, FileTime used, long bytes) {}

    private Eviction() {}

    /** Notes that an entry is in use. A cache that cannot be written does not grow either, so a failure is no matter. */
    static void spare(Path entry) {
        entry.toFile().setLastModified(System.currentTimeMillis());
    }

    /** Above the limit, deletes the oldest entries until a tenth of it is free. */
    static void trim(Path folder, long limitBytes) throws IOException {
        List<Path> shelves =
                Lists.filter(children(folder, SHELF), shelf -> Files.isDirectory(shelf, LinkOption.NOFOLLOW_LINKS));
        // Keys spread evenly, so a sample shows when there is no need to look at every file.
        List<Path> sample = shelves.subList(0, Math.min(SAMPLED_SHELVES, shelves.size()));
        if (sample.isEmpty() || size(entries(sample)) * shelves.size() / sample.size() < limitBytes / 2) {
            return;
        }
        List<Entry> entries = entries(shelves);
        long size = size(entries);
        if (size <= limitBytes) {
            return;
        }
        entries.sort(Comparator.comparing(Entry::used).thenComparing(Entry::file));
        for (Entry entry : entries) {
            if (size <= limitBytes - limitBytes / 10) {
                return;
            }
            Files.deleteIfExists(entry.file());
            size -= entry.bytes();
        }
    }

    private static long size(List<Entry> entries) {
        return entries.stream().mapToLong(Entry::bytes).sum();
    }

    private static List<Entry> entries(List<Path> shelves) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Path shelf : shelves) {
            for (Path file : children(shelf, ENTRY)) {
                entry(file).ifPresent(entries::add);
            }
        }
        return entries;
    }

    private static Optional<Entry> entry(Path file) throws IOException {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Entry(file, found.lastModifiedTime(), Math.ceilDiv(found.size(), BLOCK) * BLOCK))
                    .filter(entry -> found.isRegularFile());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Only what has the cache's own names, so that nothing else is ever deleted. */
    private static List<Path> children(Path folder, Pattern name) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(
                folder, path -> name.matcher(String.valueOf(path.getFileName())).matches())) {
            all.forEach(found::add);
            return found;
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
