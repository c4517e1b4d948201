package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import strata.driver.io.Version;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;

/** Installs the archive as a user would: under a path with spaces, and linked into a folder on the PATH. */
final class Installation {
    static final String NAME = "strata-" + Version.current();

    private Installation() {}

    static Path archive(String extension) {
        return Path.of("../driver/target", NAME + extension).toAbsolutePath();
    }

    /** Gives a shell in the installed folder. */
    static Shell into(Path folder) throws IOException, InterruptedException {
        Invocation unpacked = new Shell(
                        folder, Map.of("ARCHIVE", archive(".tar.gz").toString()))
                .run("mkdir 'my tools' bin && tar -xzf \"$ARCHIVE\" -C 'my tools' && ln -s '../my tools/" + NAME
                        + "/bin/strata' bin/strata");
        assertThat(unpacked).isEqualTo(new Invocation(0, "", ""));
        return new Shell(
                folder.resolve("my tools").resolve(NAME),
                Map.of(
                        "PATH",
                        folder.resolve("bin") + ":" + System.getenv("PATH"),
                        "XDG_CACHE_HOME",
                        folder.resolve("my cache").toString()));
    }
}
