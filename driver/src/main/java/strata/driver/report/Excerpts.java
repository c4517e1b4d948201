package strata.driver.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Shows the source line of a place. Core text can name the file that it came from, which is then read if it is still there. */
public final class Excerpts {
    private static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");
    private static final int WIDTH = 160;
    private static final long MAX_FILE_BYTES = 1L << 28;

    private final Path directory;
    private final Map<String, Optional<Source>> sources = new ConcurrentHashMap<>();

    private final Set<String> added = ConcurrentHashMap.newKeySet();

    public Excerpts(Path directory) {
        this.directory = directory;
    }

    public void add(Source source) {
        sources.put(source.name(), Optional.of(source));
        added.add(source.name());
    }

    /** The names of the sources that the command was given, in order. */
    public List<String> given() {
        return added.stream().sorted().toList();
    }

    public Optional<Source> source(String file) {
        return sources.computeIfAbsent(file, this::read);
    }

    /** The line with the place underlined, or nothing if its text cannot be had. */
    String show(Range place) {
        Optional<String> found = source(place.file()).flatMap(source -> source.line(place.line()));
        if (found.isEmpty()
                || found.get().isBlank()
                || place.column() > found.get().length() + 1) {
            return "";
        }
        String line = found.get();
        int start = place.column() - 1;
        int from = start < WIDTH / 2 ? 0 : start - WIDTH / 4;
        int to = Math.min(line.length(), from + WIDTH);
        int end = Math.min(to, place.endLine() == place.line() ? place.endColumn() - 1 : to);
        String number = String.format(Locale.ROOT, "%5d", place.line());
        return number + " | " + printable(line.substring(from, to).replace('\t', ' ')) + "\n"
                + " ".repeat(number.length()) + " | " + " ".repeat(start - from) + "^".repeat(Math.max(1, end - start))
                + "\n";
    }

    /** Text from a program must not steer the terminal. */
    public static String printable(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return STEERING.matcher(text).replaceAll("?");
            }
        }
        return text;
    }

    private Optional<Source> read(String file) {
        try {
            Path path = directory.resolve(file);
            return Files.isRegularFile(path) && Files.size(path) <= MAX_FILE_BYTES
                    ? Optional.of(Source.decode(file, Files.readAllBytes(path)))
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
