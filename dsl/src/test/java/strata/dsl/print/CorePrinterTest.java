package strata.dsl.print;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;

class CorePrinterTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "const c : int := 1 - (2 - 3) * -4 - int.neg(5) / -(-6 + 7) mod 8;",
                "const c : bool := ((true ==> false) ==> true) == (1 < 2) && !(forall x : int :: x > 0) && (if true then 1 else 2) == 1;",
                "const c : real := -frac{1, 3} + 2.50e-3 / real.neg(1.0);",
                "const c : string := \"a\\\"b\\\\c\\n\\u{1F600}\\x01\";",
                "const |two words\\|| : int; const |if| : int := |two words\\||;",
                "const c : bv W5 := bvconcat{2}{3}(bvextract{3}{2}{7}(as_bv7(1)), bv3.safeAdd(-bv{3}(1), bv3.not(bv{3}(2))));",
                "const c : float E5 S11 := fp.convert::<float E8 S24, float E5 S11>(rmode.RTZ, float{8}{24}(0x7fffffff));",
                "datatype L (a : Type) { N(), C(h : a, t : L a) }; function none<a>() : Map a (L a); const c : bool := L..isN(N::<bool>()) && none[1] == N;",
                "function f(x : int, y : int) : int; const g : (int -> int) -> int -> int := fun h : int -> int => f(h(0));",
                "const x : int; function f(y : int) : int; procedure P(x : bool, f : int -> int) { assert x::<> == f::<>(f(1)); };",
                "function k<a>(x : a) : int; axiom forall <t> x : t :: { k(x) } any.same(x, 1) ==> k(x) == 1;",
                "var g : Map int (Map int int); procedure P() spec { modifies g; free ensures old g == g; } { g[1][2] := 3; if * { } else if (true) { return; } };",
                "procedure P(x : int) { @[mine, a.b = \"s\", term = (x + 1), group = [on, at = \"other\":1:2-3:4]] cover true; };",
                "procedure P() { type T; var t : T; function same(u : T) : bool requires true; { u == t } assert same(t); };",
                "procedure P() cfg a { b: { var x : int; return; } a: { branch (x > 0) goto b else goto a; } }; { call P(); };",
                "rec function f(n : int) : int requires n >= 0; decreases n { g(n - 1) } function g(n : int) : int decreases n { f(n) };",
                "type T (a : Type); type U := T int; const a : U; const b : T int; distinct [d]: [a, b];"
            })
    void printingThenReadingIsTheIdentity(String text) {
        Program program = CoreReader.read(new Source("t.core.st", text));
        assertThat(CoreReader.read(new Source("printed", CorePrinter.print(program))))
                .isEqualTo(program);
    }

    @Test
    void plainPrintingUsesInfixAndLeavesOutPlaces() {
        Program program = CoreReader.read(new Source("t", "axiom int.le(int.mul(int.add(1,2),3),int.safeDiv(4,5));"));
        assertThat(CorePrinter.printPlain(program, "t")).isEqualTo("program Core;\n\naxiom (1 + 2) * 3 <= 4 / 5;\n");
    }
}
