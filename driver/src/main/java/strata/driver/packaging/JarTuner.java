package strata.driver.packaging;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Rewrites a jar in place. A JVM's class archive cannot hold what {@link Prelinker} and {@link OldClasses} remove. */
public final class JarTuner {
    private JarTuner() {}

    public static void main(String[] arguments) throws IOException {
        tune(Path.of(arguments[0]));
    }

    static void tune(Path jar) throws IOException {
        Path draft = jar.resolveSibling(jar.getFileName() + ".draft");
        try (ZipFile old = new ZipFile(jar.toFile());
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(old.entries())) {
                ZipEntry copy = new ZipEntry(entry.getName());
                copy.setTime(entry.getTime());
                out.putNextEntry(copy);
                try (InputStream bytes = old.getInputStream(entry)) {
                    out.write(tuned(entry.getName(), bytes.readAllBytes()));
                }
            }
        }
        Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
    }

    static byte[] tuned(String entry, byte[] bytes) {
        if (!entry.endsWith(".class")) {
            return bytes;
        }
        if (entry.startsWith("org/antlr/runtime/") || entry.startsWith("org/apache/log4j/")) {
            return OldClasses.renewed(bytes);
        }
        if (!entry.startsWith("strata/")) {
            return bytes;
        }
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(new Prelinker(writer), 0);
        return writer.toByteArray();
    }
}
