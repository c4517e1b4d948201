package strata.driver.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The oracle is the JVM, on the classes as javac wrote them. */
class JarTunerTest {
    private static final String SAMPLE = "strata.driver.packaging.JarTunerTest$Sample";

    /** Lists what its switches, comparisons and hashes give. */
    public static final class Sample implements Supplier<List<String>> {
        sealed interface Shape {
            default String describe() {
                return switch (this) {
                    case Size.SMALL -> "small";
                    case All all when all.i() > 0 -> "positive";
                    case Pair(All first, var second) when second == null -> "half " + first.i();
                    case All all -> "all";
                    case Size size -> "size";
                    case Pair pair -> "pair";
                    case None none -> "none";
                };
            }
        }

        enum Size implements Shape {
            SMALL,
            LARGE
        }

        record None() implements Shape {}

        record Pair(Shape first, @Nullable Shape second) implements Shape {}

        record All(@Nullable String text, boolean z, char c, byte b, short s, int i, long l, float f, double d)
                implements Shape {}

        @Override
        public List<String> get() {
            List<Shape> shapes = shapes();
            List<String> seen = new ArrayList<>();
            for (Shape shape : shapes) {
                seen.add(shape.describe() + (shape instanceof Size ? "" : shape.hashCode()));
                shapes().forEach(other -> seen.add(String.valueOf(shape.equals(other))));
            }
            for (CharSequence text : Arrays.asList(null, "", "a", CharBuffer.allocate(1))) {
                seen.add(
                        switch (text) {
                            case null -> "null";
                            case String string when string.isEmpty() -> "empty";
                            case String string -> string;
                            default -> "other";
                        });
            }
            return seen;
        }

        /** Each `All` differs from the first in one component. */
        private static List<Shape> shapes() {
            All plain = new All("", false, 'a', (byte) 0, (short) 0, 0, 0, 0, 0);
            return List.of(
                    plain,
                    new All(null, false, 'a', (byte) 0, (short) 0, 0, 0, 0, 0),
                    new All("", true, 'a', (byte) 0, (short) 0, 0, 0, 0, 0),
                    new All("", false, 'b', (byte) 0, (short) 0, 0, 0, 0, 0),
                    new All("", false, 'a', (byte) -1, (short) 0, 0, 0, 0, 0),
                    new All("", false, 'a', (byte) 0, (short) -1, 0, 0, 0, 0),
                    new All("", false, 'a', (byte) 0, (short) 0, 1, 0, 0, 0),
                    new All("", false, 'a', (byte) 0, (short) 0, 0, 1L << 32, 0, 0),
                    new All("", false, 'a', (byte) 0, (short) 0, 0, 0, -0f, 0),
                    new All("", false, 'a', (byte) 0, (short) 0, 0, 0, Float.NaN, 0),
                    new All("", false, 'a', (byte) 0, (short) 0, 0, 0, 0, -0d),
                    new All("", false, 'a', (byte) 0, (short) 0, 0, 0, 0, Double.NaN),
                    new Pair(plain, null),
                    new Pair(plain, plain),
                    new Pair(new None(), null),
                    new None(),
                    Size.SMALL,
                    Size.LARGE);
        }
    }

    /** Loads the sample and its nest, tuned. */
    private static final class Tuning extends ClassLoader {
        Tuning() {
            super(JarTunerTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith(JarTunerTest.class.getName())) {
                return super.loadClass(name, resolve);
            }
            Class<?> known = findLoadedClass(name);
            byte[] bytes = tuned(name);
            return known != null ? known : defineClass(name, bytes, 0, bytes.length);
        }
    }

    private static String entry(String type) {
        return type.replace('.', '/') + ".class";
    }

    private static byte[] original(String type) {
        try (InputStream bytes = JarTunerTest.class.getResourceAsStream("/" + entry(type))) {
            return bytes.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] tuned(String type) {
        return JarTuner.tuned(entry(type), original(type));
    }

    @Test
    void tunedCodeDoesWhatTheJvmDoes() throws ReflectiveOperationException {
        Supplier<?> tuned =
                (Supplier<?>) new Tuning().loadClass(SAMPLE).getConstructor().newInstance();
        assertThat(tuned.getClass()).isNotEqualTo(Sample.class);
        assertThat(tuned.get()).isEqualTo(new Sample().get());
    }

    @Test
    void noSwitchIsLeftToLink() {
        for (String type : List.of(SAMPLE, SAMPLE + "$Shape")) {
            assertThat(new String(original(type), ISO_8859_1)).contains("typeSwitch");
            assertThat(new String(tuned(type), ISO_8859_1)).doesNotContain("typeSwitch");
        }
    }

    @Test
    void aJarKeepsItsFilesAndGetsNewerClasses(@TempDir Path folder) throws IOException {
        String lexer = "org.antlr.runtime.Lexer";
        Path jar = folder.resolve("a.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("strata/notes.txt"));
            out.write('x');
            out.putNextEntry(new ZipEntry(entry(lexer)));
            out.write(original(lexer));
        }
        JarTuner.tune(jar);
        try (ZipFile tuned = new ZipFile(jar.toFile())) {
            assertThat(tuned.getInputStream(tuned.getEntry("strata/notes.txt"))).hasContent("x");
            assertThat(new ClassReader(tuned.getInputStream(tuned.getEntry(entry(lexer)))).readUnsignedShort(6))
                    .isEqualTo(Opcodes.V1_6);
        }
    }
}
