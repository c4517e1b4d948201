package strata.frontends.boogie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.dsl.ir.Index;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Lowering;

class BoogieFrontendTest {
    private static Program lower(String text, String... defines) {
        return new BoogieFrontend().lower(List.of(new Source("t.bpl", text)), new Lowering(Set.of(), Set.of(defines)));
    }

    private static List<Diagnostic> errors(String text) {
        try {
            lower(text);
            return List.of();
        } catch (Refusal refusal) {
            return refusal.diagnostics();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            syntax.unexpected # axiom true && false || true;
            syntax.unexpected # axiom true ==> false <== true;
            syntax.literal    # const c: float24e8; axiom c == 0x1.0000001e0f24e8;
            syntax.misplaced  # axiom (forall x: int where x > 0 :: true);
            syntax.misplaced  # function f(int): int; axiom (forall x, y: int :: {f(x)} f(x) > y);
            syntax.misplaced  # procedure P() { break; }
            scope.undeclared  # var g: int; function f(): int { g }
            scope.undeclared  # procedure P() returns (r: int); requires r > 0;
            scope.undeclared  # procedure P() { goto nowhere; }
            scope.duplicate   # procedure P() returns (r: int) { r, r := 1, 2; }
            scope.old         # var g: int; procedure P(); requires old(g) > 0;
            scope.read-only   # procedure P(x: int) { havoc x; }
            scope.modifies    # var g: int; procedure Q(); modifies g; procedure P() { return; call Q(); }
            type.mismatch     # axiom 1 == 1.0;
            type.mismatch     # const m: <a>[a]a; axiom m[1] == true;
            type.mismatch     # const m: [int, int]int; axiom m[1] == 1;
            type.mismatch     # procedure P<a>(x: a); implementation P<b>(x: int) { }
            type.mismatch     # function {:inline} f(x: int): int { f(x) }
            type.arity        # const m: <a>[int]int;
            type.recursion    # type A = [int]A;
            type.datatype     # datatype D { C(d: D) }
            unsupported       # yield procedure P();
            unsupported       # var v: Vec int;
            unsupported       # function {:builtin ") (assert false"} f(): bool;
            """)
    void reportsOneErrorWithItsCode(String code, String text) {
        assertThat(errors(text)).extracting(error -> error.code().id()).containsExactly(code);
    }

    @Test
    void linePragmasMovePlaces() {
        assertThat(errors("const a: int;\n#line 40 other.dfy\n\naxiom b;"))
                .extracting(error -> error.place().toString())
                .containsExactly("other.dfy:41:7");
    }

    @Test
    void conditionalsChooseDeclarations() {
        String text = "#if A\nconst a: int;\n#elsif !B\nconst b: int;\n#else\nconst c: int;\n#endif";
        assertThat(Stream.of(lower(text, "A"), lower(text), lower(text, "B"))
                        .map(program ->
                                program.declarations().getFirst().names().getFirst()))
                .containsExactly("a", "b", "c");
    }

    @ParameterizedTest
    @CsvSource({
        "0x1.8e0f24e8, 1.5",
        "-0x0.1e1f24e8, -1",
        "0x0.000008e-32f24e8, 1.4e-45",
        "0xf.fffffe31f24e8, 3.4028235e38",
        "0-oo24e8, -Infinity",
        "0NaN24e8, NaN"
    })
    void readsFloats(String literal, float value) {
        assertThat(new Index(lower("function c(): float24e8 { " + literal + " }"))
                        .function("c")
                        .body())
                .isEqualTo(Literal.Floating.of(value));
    }

    @Test
    void polymorphicMapsAreEqualUpToTheirBoundNames() {
        assertThat(errors("const m: <a, b>[a, b]int; const n: <y, x>[x, y]int; axiom m == n;"))
                .isEmpty();
    }

    @Test
    void noPrefixOfAProgramCrashesTheReader() {
        String text =
                "procedure {:inline 1} P<a>(x: a where true) returns (r: [int]bv8) ensures (forall i: int :: {r[i]} r[i][4:0] == 0bv4); { L: while (*) invariant true; { r[1] := 1bv8; break L; } }";
        for (int end = 1; end < text.length(); end++) {
            assertThat(errors(text.substring(0, end))).as("cut at %d", end).isNotEmpty();
        }
    }
}
