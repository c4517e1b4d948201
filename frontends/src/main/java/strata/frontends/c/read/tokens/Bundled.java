package strata.frontends.c.read.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** The headers and library sources that come with strata. */
public final class Bundled {
    /** The library's sources, the most used first. */
    public static final List<String> LIBRARIES = List.of(
            "stdio",
            "stdlib",
            "civlc",
            "omp",
            "omp_tasks",
            "omp_routines",
            "string",
            "math",
            "comm",
            "concurrency",
            "bundle",
            "pointer",
            "seq",
            "domain",
            "mem",
            "pthread",
            "pthread_locks",
            "threads",
            "verifier",
            "mpi",
            "mpi_messages",
            "mpi_types",
            "mpi_collectives",
            "omp_devices",
            "random",
            "time",
            "scanf",
            "builtins",
            "special",
            "complex",
            "wide",
            "options",
            "posix");

    /** The header that every file has without asking. */
    public static final String PRELUDE = "civlc.cvh";

    /** The macros that a compiler defines. */
    static final String PREDEFINED = "predefined.h";

    static final String ATOMIC_BUILT_INS = "atomic_builtins.h";

    private static final String ROOT = "strata:";

    private Bundled() {}

    public static boolean owns(Range place) {
        return place.file().startsWith(ROOT);
    }

    static Optional<Source> header(String name) {
        return name.matches("\\w+(/\\w+)?\\.(h|cvh)") ? read("include/" + name) : Optional.empty();
    }

    public static Source library(String name) {
        return read("library/" + name + ".cvl").orElseThrow();
    }

    private static Optional<Source> read(String path) {
        try (InputStream in = Bundled.class.getResourceAsStream("/strata/frontends/c/" + path)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Source(ROOT + path, new String(in.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
