package strata.frontends.c;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What the C front end needs to know of the command.
 *
 * @param directory where relative paths start
 * @param numbers the arithmetic, if the user chose it
 * @param inputs C expressions for {@code $input} variables
 * @param arguments the program's arguments
 */
public record COptions(
        Path directory,
        List<String> includeFolders,
        Optional<Numbers> numbers,
        Map<String, String> inputs,
        List<String> arguments) {
    public static final COptions DEFAULT = new COptions(Path.of(""), List.of(), Optional.empty(), Map.of(), List.of());

    /** What C's arithmetic types hold. */
    public enum Numbers {
        /** Fixed widths, and IEEE 754. */
        MACHINE,
        /** Unbounded integers, apart from characters, and exact reals. */
        IDEAL;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public COptions {
        includeFolders = List.copyOf(includeFolders);
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
        arguments = List.copyOf(arguments);
    }
}
