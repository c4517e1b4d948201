package strata.frontends.java;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.java.compiler.JavaOptions;

/** Finds the specifications of classes from outside the program: on the source path, or else among strata's own. */
record SpecificationSource(JavaOptions options) {
    private static final String BUNDLED = "library/";

    /** The file for a top-level class, by its qualified name. */
    Optional<Source> find(String type) {
        String name = type.replace('.', '/') + ".jml";
        try {
            for (String root : options.sourcePath()) {
                Path path = Path.of(root, name);
                if (Files.isRegularFile(options.directory().resolve(path))) {
                    return Optional.of(new Source(
                            path.toString(),
                            Files.readString(options.directory().resolve(path))));
                }
            }
            try (InputStream in = SpecificationSource.class.getResourceAsStream(BUNDLED + name)) {
                return in == null
                        ? Optional.empty()
                        : Optional.of(new Source(
                                name, new String(in.readAllBytes(), java.nio.charset.StandardCharsets.UTF_8)));
            }
        } catch (IOException e) {
            throw Refusal.of(Code.UNREADABLE, Range.startOf(name), "cannot read `" + name + "`: " + e.getMessage());
        }
    }
}
