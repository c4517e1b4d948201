package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import strata.backends.limit.ExitGuard;
import strata.driver.io.Folders;
import strata.driver.io.SourceFiles;
import strata.driver.report.Style;
import strata.dsl.source.Source;
import strata.frontends.Language;

/** Where a command reads and writes. Relative paths start at the directory. */
public record Console(Path directory, InputStream in, PrintStream out, PrintStream err, Style style) {
    /** A console whose output is no terminal. */
    public Console(Path directory, InputStream in, PrintStream out, PrintStream err) {
        this(directory, in, out, err, Style.FILE);
    }

    /** Whether standard error is a terminal, which only the launcher can tell. */
    boolean isTerminal() {
        return Boolean.getBoolean("strata.terminal");
    }

    /** Writes a whole file or nothing of it. Ctrl-C waits for that. */
    void write(String file, String text) {
        write(file, text.getBytes(UTF_8));
    }

    void write(String file, byte[] bytes) {
        try {
            Path target = directory.resolve(file).toAbsolutePath();
            if (Files.exists(target) && (!Files.isRegularFile(target) || Files.isSymbolicLink(target))) {
                Files.write(target, bytes);
                return;
            }
            Path draft = Files.createDirectories(requireNonNull(target.getParent()))
                    .resolve("." + target.getFileName() + "."
                            + ProcessHandle.current().pid());
            CompletableFuture<Path> finished = new CompletableFuture<>();
            ExitGuard guard = new ExitGuard(finished::join);
            try {
                if (Files.exists(target)) {
                    // For its permissions.
                    Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.move(Files.write(draft, bytes), target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                discard(draft, finished, guard);
            }
        } catch (IOException | InvalidPathException e) {
            throw new UsageException("cannot write `" + file + "`: " + SourceFiles.explain(e));
        }
    }

    private static void discard(Path draft, CompletableFuture<Path> finished, ExitGuard guard) throws IOException {
        try (guard) {
            try {
                Files.deleteIfExists(draft);
            } finally {
                finished.complete(draft);
            }
        }
    }

    /** The file itself, or for a folder its source files at any depth, which are one program and so must share a language. */
    List<String> filesIn(String file, Predicate<String> isSource) {
        try {
            Path folder = directory.resolve(file);
            if (file.equals("-") || !Files.isDirectory(folder)) {
                return List.of(file);
            }
            List<String> found =
                    Folders.filesBelow(folder, Integer.MAX_VALUE, path -> isSource.test(path.toString())).stream()
                            .map(path -> Path.of(file)
                                    .resolve(folder.relativize(path))
                                    .toString())
                            .sorted()
                            .toList();
            if (found.stream().map(Language::ofFile).distinct().count() != 1) {
                throw new IOException(
                        found.isEmpty()
                                ? "the folder holds no source file"
                                : "the folder holds several languages; choose one with `--from`");
            }
            return found;
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw SourceFiles.unreadable(file, "the program", e);
        }
    }

    /** Reads a file, or standard input for {@code -}. */
    Source read(String file) {
        try {
            return file.equals("-")
                    ? SourceFiles.readStandardInput(in)
                    : SourceFiles.read(file, directory.resolve(file));
        } catch (InvalidPathException e) {
            throw SourceFiles.unreadable(file, "the file", e);
        }
    }
}
