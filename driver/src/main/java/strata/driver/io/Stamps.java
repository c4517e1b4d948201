package strata.driver.io;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The dates and sizes of the files that a result depends on. Asking them again also works on network drives, and with editors that save
 * by renaming. Any thread may use it.
 */
public final class Stamps {
    private record Tree(Path root, int depth, Predicate<Path> matters) {}

    private final Map<Tree, Map<Path, String>> seen = new ConcurrentHashMap<>();

    /** Notes how a file is now, unless it has been noted. It need not exist. */
    public void file(Path file) {
        seen.computeIfAbsent(new Tree(file, 0, path -> true), Stamps::read);
    }

    /** Notes which files a folder has now, behind links too, and how they are. */
    public void folder(Path root, int depth, Predicate<Path> matters) {
        seen.computeIfAbsent(new Tree(root, depth, matters), Stamps::read);
    }

    public boolean haveChanged() {
        return seen.entrySet().stream().anyMatch(tree -> !read(tree.getKey()).equals(tree.getValue()));
    }

    private static Map<Path, String> read(Tree tree) {
        Map<Path, String> stamps = new HashMap<>();
        try {
            Files.walkFileTree(
                    tree.root(), Set.of(FileVisitOption.FOLLOW_LINKS), tree.depth(), new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes found) {
                            if (tree.matters().test(file)) {
                                stamps.put(file, found.lastModifiedTime() + " " + found.size() + " " + found.fileKey());
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        // A missing file, or a link back to a folder above.
                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException problem) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException e) {
            stamps.put(tree.root(), "unreadable");
        }
        return stamps;
    }
}
