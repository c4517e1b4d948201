package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.api.Strata;
import strata.driver.testing.Invocation;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;

/** The report lists what a Java proof takes on trust, and only where the program depends on it. */
class JavaAssumptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ArrayStoreException   | static void f([[Object ## String]][] a) { if (a.length > 0) { a[0] = ""; } }
            without `decreases`   | static void f(int n) { [[ ## /*@ decreases n; @*/]] while (n > 0) { n--; } }
            without `measured_by` | [[ ## /*@ measured_by n; @*/]] static void f(int n) { if (n > 0) { f(n - 1); } }
            cannot find symbol    | static void f([[Missing ## Object]] it) {}
            an override outside   | [[ ## final]] void f() {} void g() { f(); }
            callers outside       | [[ ## private]] static void f(int[] a) {}
            printing              | static void f() { [[System.out.println(1); ## ]] }
            type arguments        | static class B<T> { /*@ nullable @*/ T t; } static void f(B<A> b) { [[A ## Object]] a = b.t; }
            throws no exception   | static int n; static { if (n > 0) { [[throw new IllegalStateException(); ## ]] } }
            """)
    void listsWhatTheProgramDependsOn(String assumption, String members) {
        assertThat(assumptions(Twins.choose(members, true))).anyMatch(text -> text.contains(assumption));
        assertThat(assumptions(Twins.choose(members, false))).noneMatch(text -> text.contains(assumption));
    }

    @Test
    void theApiReadsTheSpecificationFileAndNamesTheContractThatItReplaces(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(
                folder.resolve("A.java"), "class A { /*@ ensures \\result == 0; @*/ static int f() { return 0; } }");
        assertThat(Strata.DEFAULT.verify(source).status()).isEqualTo(Status.VERIFIED);
        Files.writeString(folder.resolve("A.jml"), "class A { /*@ ensures \\result == 1; @*/ static int f(); }");
        assertThat(Strata.DEFAULT.verify(source)).satisfies(report -> {
            assertThat(report.status()).isEqualTo(Status.FAILED);
            assertThat(report.assumptions()).anyMatch(each -> each.text().contains("`.jml` file"));
        });
    }

    private static List<String> assumptions(String members) {
        Invocation run = Invocation.of(
                Path.of(""), "class A { " + members + " }", List.of("verify", "--format=json", "--from=java", "-"));
        assertThat(run.status()).as(run.out()).isEqualTo("verified");
        return Lists.map(run.entries("assumptions"), each -> each.get("text").getAsString());
    }
}
