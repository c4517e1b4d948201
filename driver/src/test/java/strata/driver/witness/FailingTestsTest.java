package strata.driver.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/** Each concrete failure in plain Java comes with a test that makes the JVM throw on its line. */
class FailingTestsTest {
    private static final String SHOP = """
            package shop;
            public class Cart {
                private final int[] prices = new int[2];
                private int count;
                public void add(int price) { prices[count++] = price; }
                public int mean() { return share(prices[0], count); }
                private static int share(int sum, int parts) { return sum / parts; }
                static char second(String name) { return name.isEmpty() || name.charAt(0) != '"' ? ' ' : name.charAt(1); }
                static double corner(double[][] grid, double x) { return grid.length > 1 && x < -0.5 ? grid[1][0] : 0; }
                static int last(java.util.List<Integer> all) { return all.size() == 2 ? all.get(2) : 0; }
                private static int unused(int n) { return 1 / n; }
                static int next(int n) { return n + 1; }
            }
            """;

    @Test
    void throwsWhereTheReportSays(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Cart.java"), SHOP);
        Invocation run = Invocation.of(
                folder, "", List.of("verify", "--format=json", "--no-infer", "--emit-tests=out", "Cart.java"));
        List<JsonObject> concrete = Lists.filter(
                run.entries("results"),
                result -> result.has("certainty")
                        && result.get("certainty").getAsString().equals("concrete"));
        assertThat(concrete).extracting(result -> result.get("line").getAsInt()).containsExactly(5, 7, 8, 9, 10);
        List<String> names =
                Lists.map(concrete, result -> "CartFailure_" + result.get("line") + "_" + result.get("column"));
        List<String> arguments = Lists.concat(
                List.of("-proc:none", "-nowarn", "-d", folder.toString(), source.toString()),
                Lists.map(
                        names,
                        name -> folder.resolve("out/shop/" + name + ".java").toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            for (int i = 0; i < names.size(); i++) {
                Class<?> test = loader.loadClass("shop." + names.get(i));
                Throwable thrown = catchThrowableOfType(
                                InvocationTargetException.class,
                                () -> test.getMethod("main", String[].class).invoke(null, (Object) new String[0]))
                        .getCause();
                assertThat(Arrays.stream(thrown.getStackTrace())
                                .filter(frame -> frame.getClassName().equals("shop.Cart"))
                                .findFirst()
                                .map(StackTraceElement::getLineNumber))
                        .contains(concrete.get(i).get("line").getAsInt());
            }
        }
    }

    @Test
    void listsEveryMethodAndGoesOnAfterAFileThatCannotBeRead(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("A.java"),
                "class A { static int f(int n) { return 1 / n; } static void g() { B.h(); } }");
        Files.writeString(folder.resolve("B.java"), "class B { /*@ ensure true; @*/ static void h() {} }");
        Invocation run = Invocation.of(folder, "", List.of("verify", "--format=json", "."));
        assertThat(run.status()).isEqualTo("unsupported");
        assertThat(run.entries("procedures"))
                .extracting(each -> each.get("name").getAsString().replace("./", "") + " "
                        + each.get("status").getAsString())
                .containsExactly("A.f failed", "A.g verified", "A.new verified", "B.java unsupported");
    }

    @Test
    void compilesAgainstASourcePathThatHasTheClassInAnothersFile(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("src")).resolve("A.java"),
                "class A {} class B { static int f(int n) { return 1 / n; } }");
        Invocation.of(folder, "", List.of("verify", "--emit-tests=out", "src/A.java"));
        try (Stream<Path> tests = Files.walk(folder.resolve("out"))) {
            Path test = tests.filter(Files::isRegularFile).findFirst().orElseThrow();
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-d",
                                    folder.toString(),
                                    "-sourcepath",
                                    folder.resolve("src").toString(),
                                    test.toString()))
                    .isZero();
        }
    }

    @Test
    void writesNoTestForAClassThatTheSourcePathCannotGive(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("A.java"), "class B { static int f(int n) { return 1 / n; } }");
        assertThat(Invocation.of(folder, "", List.of("verify", "--format=json", "A.java"))
                        .out())
                .contains("\"concrete\"");
        assertThat(Invocation.of(folder, "", List.of("verify", "--format=json", "--source-path=.", "A.java"))
                        .out())
                .contains("\"maybe\"")
                .doesNotContain("\"concrete\"");
    }

    @Test
    void aFailureBehindAnArrayThatNoJvmCouldMakeIsNotConcrete(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("A.java"),
                "class A { static int f(int n) { return n < 2000000000 ? 0 : new long[n][].length / 0; } }");
        Invocation run = Invocation.of(folder, "", List.of("verify", "--format=json", "A.java"));
        assertThat(run.entries("results"))
                .filteredOn(result -> result.has("certainty"))
                .extracting(result -> result.get("certainty").getAsString())
                .containsExactly("maybe");
    }

    @Test
    void aCommentThatOnlyLooksLikeJmlIsAWarning(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("A.java"), "class A {\n//@Override\nint f(int n) { return n > 0 ? 2 / n : 0; } }");
        Invocation run = Invocation.of(folder, "", List.of("verify", "--format=json", "A.java"));
        assertThat(run.status()).isEqualTo("verified");
        assertThat(run.entries("diagnostics"))
                .extracting(each -> each.get("severity").getAsString() + " " + each.get("line"))
                .containsExactly("warning 2");
    }
}
