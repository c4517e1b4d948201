package strata.dsl.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

class CoreReaderTest {
    private static Program read(String text) {
        return CoreReader.read(new Source("t.core.st", text));
    }

    private static List<Diagnostic> errors(String text) {
        try {
            read(text);
            return List.of();
        } catch (Refusal refusal) {
            return refusal.diagnostics();
        }
    }

    private static Expr constant(String type, String value) {
        return new Index(read("const c : " + type + " := " + value + ";"))
                .function("c")
                .body();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            syntax.literal    # const c : int := 0xZ;
            syntax.literal    # const c : string := "\\q";
            syntax.literal    # const c : bv W0;
            syntax.literal    # const c : real := frac{1, 0};
            syntax.unexpected # const c : string := "open;
            syntax.unexpected # /* open
            syntax.unexpected # function f() : int { 1 };
            syntax.misplaced  # procedure P() { goto a; };
            syntax.misplaced  # procedure P() { while * decreases 1 { } };
            syntax.misplaced  # procedure P() cfg a { a: { assert true; } };
            syntax.metadata   # procedure P() { @[approx = "under"] assume true; };
            scope.undeclared  # procedure P() { assert c; }; const c : bool;
            scope.undeclared  # function f(x : int) : int { f(x) }
            scope.undeclared  # var g : int; axiom g == 0;
            scope.undeclared  # procedure P() { exit l; };
            scope.undeclared  # procedure P() { if * { var x : int; } x := 1; };
            scope.duplicate   # var g : int; procedure P(g : int);
            scope.duplicate   # procedure P(out a : int, out b : int) { call P(out a, out a); };
            scope.duplicate   # datatype D { A(f : int), B(f : int) };
            scope.old         # procedure P(x : int) spec { ensures old x == x; };
            scope.old         # procedure P(inout x : int) spec { requires old x == x; };
            scope.modifies    # var g : int; procedure A() spec { modifies g; }; procedure B() { call A(); };
            type.mismatch     # procedure P<a>(inout x : a) { x := 1; };
            type.mismatch     # const c : bool := bv{8}(1) < bv{8}(2);
            type.mismatch     # const c : bool := fp.isNaN(1.0);
            type.mismatch     # procedure P(inout x : int, out y : int) { call P(y, out x, out y); };
            type.arity        # const c : Map int;
            type.arity        # function f(x : int) : int; const c : int := f(1, 2);
            type.datatype     # datatype D { C(f : D -> int), E() };
            type.datatype     # datatype D (a : Type) { C(f : D int), E() };
            type.recursion    # rec function f(x : int) : int { f(x) };
            type.recursion    # rec function f(x : int) : int decreases f(x) { 0 };
            unsupported       # program Laurel;
            """)
    void reportsOneErrorWithItsCode(String code, String text) {
        assertThat(errors(text)).extracting(error -> error.code().id()).containsExactly(code);
    }

    @Test
    void placesAnErrorByLineAndColumn() {
        assertThat(errors("const a : int;\r\n\r\naxiom a &&\ttrue;"))
                .extracting(Diagnostic::place)
                .containsExactly(new Range("t.core.st", 3, 7, 3, 8));
    }

    @Test
    void infixOperatorsMeanTheNamedOnes() {
        assertThat(constant("bool", "1 + 2 * 3 - 4 div 5 < 6 || false ==> true ==> false"))
                .isEqualTo(
                        constant(
                                "bool",
                                "(int.lt(int.sub(int.add(1, int.mul(2, 3)), int.div(4, 5)), 6) || false) ==> (true ==> false)"));
    }

    @Test
    void readsNumeralsInEveryBase() {
        assertThat(List.of(constant("int", "0x1_F"), constant("int", "0b11111"), constant("int", "0o37")))
                .containsOnly(Literal.of(31));
        assertThat(constant("bv W3", "bv{3}(9)")).isEqualTo(new Literal.Bits(BigInteger.ONE, 3));
    }

    @Test
    void wordsOfOurAdditionsStayValidNames() {
        assertThat(
                        errors(
                                "procedure from(modifies : int, mod : int, out return : int) { return := modifies mod mod; return; };"))
                .isEmpty();
    }

    @Test
    void decodesFilesAsPeopleSaveThem() {
        String text = "// café\nconst c : int;";
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.ISO_8859_1))) {
            assertThat(Source.decode("t", bytes).text()).isEqualTo(text);
        }
    }

    @Test
    void noPrefixOfAProgramCrashesTheReader() {
        String text =
                "program Core; datatype L (a : Type) { N(), C(h : a) }; @[k = \"s\"] procedure P(inout x : int) spec { ensures old x <= x; }"
                        + " { l: { while (x < 0x10) invariant forall k : int :: { C(k) } |k| > 1.5 { exit l; } } };";
        for (int end = text.indexOf("procedure") + 1; end < text.length(); end++) {
            assertThat(errors(text.substring(0, end))).as("cut at %d", end).isNotEmpty();
        }
    }
}
