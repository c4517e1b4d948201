package strata.driver.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import strata.dsl.ir.Lists;

/** A folder in which a test writes programs and runs commands on them. */
public record Workspace(Path folder) {
    /** Gives the file's name. */
    public String write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    public String write(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
            return name;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Invocation run(String... words) {
        return Invocation.of(folder, "", List.of(words));
    }

    /** Verifies the text as a file with this extension, and reports in JSON. */
    public Invocation verify(String extension, String text, String... flags) {
        return Invocation.of(
                folder,
                "",
                Lists.concat(List.of("verify", "--format=json", write("p." + extension, text)), List.of(flags)));
    }
}
