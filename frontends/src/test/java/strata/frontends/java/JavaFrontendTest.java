package strata.frontends.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Lowering;

class JavaFrontendTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            import org.jmlspecs.annotation.*; class A { @Pure int f(@Nullable A a) { return Math.abs(1); } }
            class A { void f(int[] a) { Arrays.fill(a, Integer.SIZE); System.out.println(a.length); } }
            class A { List<A> all; void g(List<A> one) {} void g(int n) {} void f() { g(all); g(1); } }
            import far.Thing; class A { A(Thing thing) {} A f(Thing thing) { return new A(thing); } }
            public class A { int f() { return 1; } } /* C:\\users */
            """)
    void lowersWhatTheCompilerRejectsOnlyForWhatIsMissing(String program) {
        assertThat(lower(new Source("Any.java", program)).procedures())
                .filteredOn(procedure -> procedure.name().equals("A.f"))
                .singleElement()
                .satisfies(procedure ->
                        assertThat(procedure.metadata().unsupported()).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UNDECLARED | class A { void g(int n); }
            UNDECLARED | class A { void f(int m); }
            UNDECLARED | class A { void f(long n); }
            UNDECLARED | class A { int other; }
            UNDECLARED | class B {}
            MISPLACED  | class A { void f(int n) { n++; } }
            DUPLICATE  | class A { /*@ ghost int size; @*/ }
            SYNTAX     | class A { /*@ ensures ; @*/ void f(int n); }
            """)
    void refusesASpecificationFileThatDoesNotFitItsSource(Code code, String specification) {
        Diagnostic error = firstError(
                new Source("A.java", "class A { int size; void f(int n) {} }"), new Source("A.jml", specification));
        assertThat(error.code()).isEqualTo(code);
        assertThat(error.place().file()).isEqualTo("A.jml");
    }

    @Test
    void refusesASpecificationFileWithoutItsSource() {
        assertThat(firstError(new Source("A.jml", "class A {}")).code()).isEqualTo(Code.UNSUPPORTED);
    }

    @Test
    void placesAnErrorWhereItStandsInTheFileAndNotAfterEscapesAreRead() {
        String text = "class A { int \\u0061; //\\u000a /*@ invariant missing; @*/ }";
        assertThat(firstError(new Source("A.java", text)).place().toString())
                .isEqualTo("A.java:1:" + (text.indexOf("missing") + 1));
    }

    @Test
    void tellsApartMethodsWhoseTypeVariablesHaveDifferentBounds() {
        String text = "class A { <T extends A> void f(T t) {} <T extends Error> void f(T t) {} }";
        assertThat(lower(new Source("A.java", text)).procedures())
                .extracting(Procedure::name)
                .filteredOn(name -> name.startsWith("A.f") && !name.endsWith("$call"))
                .hasSize(2);
    }

    @Test
    void namesAnOverloadByItsTypesAsTheFileSpellsThem() {
        String text = "import java.io.*; import java.net.URI; class A { void f(File[] a) {} void f(URI u) {} }";
        assertThat(lower(new Source("A.java", text)).procedures())
                .extracting(Procedure::owner)
                .contains("A.f(File[])", "A.f(java.net.URI)");
    }

    @Test
    void linksOverridesAmongClassesThatTheJdkHasToo() {
        String text =
                "package java.util; class Random { int f() { return 1; } } class Loaded extends Random { int f() { return 2; } }";
        assertThat(lower(new Source("Random.java", text)).procedures())
                .extracting(Procedure::name)
                .contains("Random.f$virtual");
    }

    private static Program lower(Source... sources) {
        return new JavaFrontend().lower(List.of(sources), Lowering.DEFAULT);
    }

    private static Diagnostic firstError(Source... sources) {
        return catchThrowableOfType(Refusal.class, () -> lower(sources))
                .diagnostics()
                .getFirst();
    }
}
