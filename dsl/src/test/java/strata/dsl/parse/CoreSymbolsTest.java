package strata.dsl.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strata.dsl.ir.Lists;
import strata.dsl.source.Source;

/** In these texts {@code ^} is the cursor, and {@code ~} stands before the declaration that it leads to. */
class CoreSymbolsTest {
    private static CoreSymbols symbols(String marked) {
        return new CoreSymbols(new Source("p", marked.replaceAll("[~^]", "")));
    }

    private static int cursor(String marked) {
        return marked.replace("~", "").indexOf('^') + 1;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "procedure A() { call ^B(); }; procedure ~B() {};",
                "procedure ~x(x : int) { call ^x(x); };",
                "var x : int; procedure P(~x : int) spec { requires x^ > 0; } {};",
                "var ~x : int; procedure P() { if * { var x : int; } ^x := 1; };",
                "const ~x : int; procedure P() { var x : int := ^x; };",
                "procedure P(x : int) { assert forall ~x : int :: ^x == x; };",
                "procedure P(~x : int) { assert (forall x : int :: x == x) && ^x > 0; };",
                "function f(~x : int) : int { have x : int = ^x in x }",
                "type ~T; function f(T : ^T) : int;",
                "type a; function f<~a>(x : ^a) : a;",
                "rec function f(x : int) : int { ^g(x) } function ~g(x : int) : int { 0 };",
                "datatype L { Nil(), Cons(~hd : int) }; function f(l : L) : int { ^L..hd!(l) }",
                "datatype L { ~Nil() }; function f(l : L) : bool { L..is^Nil(l) }",
                "procedure P(a : int) { ~a: { exit ^a; } };",
                "procedure P() cfg a { a: { goto ^b; } ~b: { return; } };",
                "const ~|a b| : int; axiom |a^ b| > 0;",
                "procedure P() { var x : int; assert [^x]: true; };",
                "procedure P(x : int) { /* ^x */ };",
                "axiom ^c > 0; const c : int;"
            })
    void aNameLeadsToItsDeclaration(String marked) {
        assertThat(symbols(marked)
                        .definitionAt(1, cursor(marked))
                        .map(symbol -> symbol.place().column())
                        .orElse(0))
                .isEqualTo(marked.replace("^", "").indexOf('~') + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            procedure P(n : int) { var a : int; ^ var b : int; }; procedure Q(m : int);  # a n P Q
            procedure P(n : int) { var a : int; assert a^ };                             # a n P
            procedure P(n : int) { var a : int; a^ };                                    # a n P
            procedure P(n : int) { var a : int; a := ^ };                                # a n P
            procedure P(n : int) { var a : int; while (a < ^) { } };                     # a n P
            procedure P(n : int) { var a : int; call ^ };                                # a n P
            procedure P(n : int) { var a : int; if (true) { var b : int; ^               # b a n P
            procedure P(n : int) { assert forall i : int :: ^ };                         # i n P
            procedure P(n : int) { if * { var a : int; }^ };                             # n P
            """)
    void halfWrittenTextStillHasScopes(String marked, String names) {
        assertThat(Lists.map(symbols(marked).visibleAt(1, cursor(marked)), Symbol::name))
                .containsExactlyInAnyOrder(names.split(" ", -1));
    }

    @Test
    void noTruncationOrGapBreaksTheOutline() {
        String text =
                "type T (a : Type); datatype L { Cons(hd : int) }; var g : int; function f<a>(x : a) : int { have y : int = 1 in y }"
                        + " procedure P(out |n n| : int) { var i : int; b: { exit b; } }; procedure Q() cfg a { a: { goto a; } };";
        assertThat(Lists.map(symbols(text).outline(), Symbol::name))
                .containsExactly("T", "L", "Cons", "g", "f", "P", "Q");
        for (int i = 0; i < text.length(); i++) {
            String before = text.substring(0, i);
            for (String damaged : List.of(before, before + text.substring(Math.min(text.length(), i + 3)))) {
                CoreSymbols symbols = symbols(damaged);
                assertThat(symbols.outline()).allMatch(symbol -> damaged.contains(symbol.name()));
                assertThat(symbols.definitionAt(1, i + 1).stream())
                        .allMatch(symbol -> symbol.place().endColumn() <= damaged.length() + 1);
            }
        }
    }
}
