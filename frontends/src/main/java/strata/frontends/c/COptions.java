package strata.frontends.c;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the C front end needs to know of the command.
 *
 * @param directory where relative paths start
 * @param numbers the arithmetic, if the user chose it
 * @param inputs C expressions for {@code $input} variables
 * @param arguments the program's arguments
 * @param ranks the number of MPI ranks, if the user chose it
 * @param builds what the project's own build says of some files, by their names
 */
public record COptions(
        Path directory,
        List<String> includeFolders,
        Optional<Numbers> numbers,
        Map<String, String> inputs,
        List<String> arguments,
        OptionalInt ranks,
        Map<String, Build> builds,
        ArgumentOrder argumentOrder) {
    public static final COptions DEFAULT = new COptions(Path.of(""), List.of(), Optional.empty(), Map.of(), List.of());

    /** Which of a call's arguments is evaluated first. */
    public enum ArgumentOrder {
        LEFT,
        /** As gcc does on x86-64. */
        RIGHT;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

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

    /**
     * How one file is compiled.
     *
     * @param isOptional whether it is left out if it has a {@code main} of its own, and so is another program's
     */
    public record Build(List<String> includeFolders, List<String> definitions, boolean isOptional) {
        static final Build PLAIN = new Build(List.of(), List.of(), false);

        public Build {
            includeFolders = List.copyOf(includeFolders);
            definitions = List.copyOf(definitions);
        }
    }

    public COptions(
            Path directory,
            List<String> includeFolders,
            Optional<Numbers> numbers,
            Map<String, String> inputs,
            List<String> arguments) {
        this(directory, includeFolders, numbers, inputs, arguments, OptionalInt.empty(), Map.of(), ArgumentOrder.LEFT);
    }

    public COptions {
        builds = Map.copyOf(builds);
        includeFolders = List.copyOf(includeFolders);
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
        arguments = List.copyOf(arguments);
    }
}
