package strata.backends.z3;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A native library that a jar holds for several platforms, each in a folder with a {@code turnkey.xml} that lists its files.
 *
 * @param prefix the jar's folder above those of the platforms
 * @param resources opens a file of the jar, or gives null
 */
public record NativeLibrary(String prefix, Function<String, @Nullable InputStream> resources) {
    /** The system property in which the launcher names a folder for the unpacked files. */
    public static final String FOLDER_PROPERTY = "strata.unpacked";

    private static final String LOAD_ORDER = "load-order.txt";

    /**
     * Loads the library.
     *
     * @param keptIn a folder for this jar alone, in which the unpacked files stay; where it is null or of no use, they are temporary
     * @throws UnsatisfiedLinkError if that fails
     */
    public void load(@Nullable String keptIn) {
        if (keptIn != null && loadKept(keptIn)) {
            return;
        }
        try {
            Path folder = Files.createTempDirectory("strata-z3-");
            folder.toFile().deleteOnExit();
            List<Path> files = unpack(folder);
            loadFrom(folder);
            // A process that is killed deletes nothing. Where a loaded library cannot be deleted, it goes on exit.
            files.forEach(file -> file.toFile().delete());
            folder.toFile().delete();
        } catch (IOException e) {
            throw (UnsatisfiedLinkError) new UnsatisfiedLinkError("it cannot be unpacked: " + e).initCause(e);
        }
    }

    private boolean loadKept(String keptIn) {
        try {
            Path folder = Path.of(keptIn, "z3-" + platform().replace('/', '-'));
            if (!Files.isDirectory(folder)) {
                keep(folder);
            }
            loadFrom(folder);
            return true;
        } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
            return false;
        }
    }

    /** The folder appears whole or not at all, however many runs try at once. */
    private void keep(Path folder) throws IOException {
        Path draft = Files.createTempDirectory(Files.createDirectories(requireNonNull(folder.getParent())), "draft");
        draft.toFile().deleteOnExit();
        for (Path file : unpack(draft)) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
        }
        try {
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        }
    }

    private List<Path> unpack(Path folder) throws IOException {
        Properties listing = new Properties();
        try (InputStream text = open("turnkey.xml")) {
            listing.loadFromXML(text);
        }
        List<Path> files = new ArrayList<>();
        for (String name : numbered(listing, "bundled-libraries")) {
            files.add(temporary(folder, name));
            try (InputStream bytes = open(name)) {
                Files.copy(bytes, files.getLast());
            }
        }
        files.add(Files.write(temporary(folder, LOAD_ORDER), loadOrder(listing)));
        return files;
    }

    /** What the listing leaves to the system's loader goes first, by its full path: `LD_LIBRARY_PATH` could name another copy. */
    private static List<String> loadOrder(Properties listing) {
        List<String> listed = numbered(listing, "load-commands");
        return Stream.concat(
                        numbered(listing, "bundled-libraries").stream().filter(name -> !listed.contains(name)),
                        listed.stream())
                .toList();
    }

    private static Path temporary(Path folder, String name) {
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    private static List<String> numbered(Properties listing, String key) {
        return Stream.iterate(0, i -> listing.containsKey(key + "." + i), i -> i + 1)
                .map(i -> listing.getProperty(key + "." + i))
                .toList();
    }

    private static void loadFrom(Path folder) throws IOException {
        for (String name : Files.readAllLines(folder.resolve(LOAD_ORDER))) {
            System.load(folder.resolve(name).toAbsolutePath().toString());
        }
    }

    private InputStream open(String name) throws IOException {
        InputStream stream = resources.apply("/" + prefix + "/" + platform() + "/" + name);
        if (stream == null) {
            throw new IOException("there is no " + name + " for " + platform());
        }
        return stream;
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch");
        return (system.startsWith("windows") ? "windows" : system.startsWith("mac") ? "osx" : system) + "/"
                + switch (processor) {
                    case "x86_64" -> "amd64";
                    case "i386" -> "x86";
                    default -> processor;
                };
    }
}
