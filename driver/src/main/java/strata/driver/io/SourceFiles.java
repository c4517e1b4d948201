package strata.driver.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import strata.driver.limit.Limits;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Language;

/** Reads the text of programs. Each method throws a {@link Refusal} for what it cannot read. */
public final class SourceFiles {
    private SourceFiles() {}

    public static Language language(String file) {
        return Language.ofFile(file)
                .orElseThrow(() -> Refusal.of(
                        Code.UNKNOWN_LANGUAGE,
                        Range.startOf(file),
                        "the extension names no known language; say which it is with `--from`"));
    }

    /** Whether the name is that of a program, a header or a specification. */
    public static boolean isSourceOrHeader(String file) {
        return Language.ofFile(file).isPresent() || file.matches("(?is).*\\.(h|cvh|inc|jml)");
    }

    /** The file at the path, under the name that reports give it. */
    public static Source read(String name, Path path) {
        try {
            if (Files.size(path) > Limits.MAX_BYTES) {
                throw Limits.tooLarge(name);
            }
            try (InputStream stream = Files.newInputStream(path)) {
                return text(name, bounded(stream, name));
            }
        } catch (IOException e) {
            throw unreadable(name, "the file", e);
        }
    }

    /** The sources, after those of their {@linkplain Frontend#companion companions} that exist and are not among them. */
    public static List<Source> withCompanions(Frontend frontend, List<Source> sources, Path directory) {
        Set<String> given = sources.stream().map(Source::name).collect(Collectors.toSet());
        List<Source> companions = sources.stream()
                .flatMap(source -> frontend.companion(source.name()).stream())
                .filter(name -> !given.contains(name) && Files.exists(directory.resolve(name)))
                .map(name -> read(name, directory.resolve(name)))
                .toList();
        return Lists.concat(companions, sources);
    }

    public static Source readStandardInput(InputStream in) {
        try {
            Source source = text("<stdin>", bounded(in, "-"));
            // An earlier stage of a pipe that failed must not look like a program with nothing to check.
            if (source.text().isBlank()) {
                throw new IOException("it is empty");
            }
            return source;
        } catch (IOException e) {
            throw unreadable("-", "standard input", e);
        }
    }

    private static Source text(String name, byte[] bytes) throws IOException {
        Source source = Source.decode(name, bytes);
        if (source.text().indexOf('\0') >= 0) {
            throw new IOException("it is not a text file");
        }
        return source;
    }

    /** A pipe or a device has no size to ask for. */
    private static byte[] bounded(InputStream stream, String file) throws IOException {
        byte[] bytes = stream.readNBytes(Limits.MAX_BYTES + 1);
        if (bytes.length > Limits.MAX_BYTES) {
            throw Limits.tooLarge(file);
        }
        return bytes;
    }

    public static Refusal unreadable(String file, String what, Exception problem) {
        return Refusal.of(Code.UNREADABLE, Range.startOf(file), "cannot read " + what + ": " + explain(problem));
    }

    public static String explain(Exception problem) {
        return problem instanceof NoSuchFileException
                ? "there is no such file"
                : problem instanceof AccessDeniedException ? "permission denied" : String.valueOf(problem.getMessage());
    }
}
