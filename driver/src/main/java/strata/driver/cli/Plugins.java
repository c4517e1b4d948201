package strata.driver.cli;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import strata.transforms.Catalogue;

/** Makes the passes in users' jars known. */
final class Plugins {
    private Plugins() {}

    /** Only the calling thread, which is the command's own, and those that it starts will see them. */
    static void open(List<String> jars, Path directory) {
        if (jars.isEmpty()) {
            return;
        }
        int known = Catalogue.passes().size();
        Thread thread = Thread.currentThread();
        thread.setContextClassLoader(new URLClassLoader(
                jars.stream().map(jar -> address(jar, directory)).toArray(URL[]::new), thread.getContextClassLoader()));
        if (Catalogue.passes().size() == known) {
            throw new UsageException(
                    "no " + Flag.PLUGIN + " names a class in `META-INF/services/strata.transforms.PassProvider`");
        }
    }

    private static URL address(String jar, Path directory) {
        try {
            Path path = directory.resolve(jar);
            if (!Files.isReadable(path)) {
                throw new UsageException("cannot read the plugin `" + jar + "`");
            }
            return path.toUri().toURL();
        } catch (MalformedURLException | InvalidPathException e) {
            throw new UsageException("cannot read the plugin `" + jar + "`: " + e.getMessage());
        }
    }
}
