package strata.driver.languages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** One program for each kind of fault that other verifiers of these languages have had. */
class KnownFaultsTest {
    private final Workspace workspace;

    KnownFaultsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(joining("\n"));
    }

    private String status(String extension, String text, String... flags) {
        return workspace
                .verify(
                        extension,
                        text,
                        Lists.append(List.of(flags), "--no-confirm").toArray(String[]::new))
                .status();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            an assumption leaks through an exit     # failed   # procedure A() { l: { assume false; exit l; } }; procedure B() { assert false; };
            arguments capture each other            # failed   # procedure Q(x : int, y : int) spec { requires x <= y; } { }; procedure P(x : int, y : int) { assume x < y; call Q(y, x); };
            a body pins a type variable             # rejected # procedure Id<a>(x : a, out r : a) { r := 1; };
            a loop that never runs skips its entry  # failed   # procedure P() { while (false) invariant false { } };
            an invariant is partial after a round   # failed   # procedure P() { var d : int := 1; while (d > 0) invariant 1 / d == 1 / d { d := d - 1; } };
            a bare exit leaves the nearest block    # verified # procedure P() { var x : int := 0; a: { b: { exit; x := 5; } x := x + 1; } assert x == 1; };
            a bare exit leaves every block          # failed   # procedure P() { var x : int := 0; a: { b: { exit; } x := 1; } assert x == 0; };
            a bare exit has no block                # rejected # procedure P() { exit; };
            a switch set to false is on             # failed   # @[trusted = false, own = true] procedure P() { assert false; };
            a switch set to true is off             # verified # @[trusted = true] procedure P() { assert false; }; procedure Q() { assert true; };
            sets obey their laws                    # verified # procedure P(s : Set int, t : Set int) { assert Set.contains(Set.union(s, Set.insert(Set.empty<int>(), 1)), 1) && !Set.contains(Set.intersect(Set.difference(s, t), t), 2) && !Set.contains(Set.remove(s, 3), 3); };
            an intersection is a union              # failed   # procedure P(s : Set int) { assert Set.contains(Set.intersect(s, Set.insert(s, 1)), 1); };
            a program's own Set is hidden           # verified # type Set; function Set.empty<a>(x : a) : Set; procedure P(lemma : int) { assert Set.empty(lemma) == Set.empty(lemma); };
            a lemma is of no use afterwards         # verified # function f(x : int) : int; axiom [a] (x : int) { f(x) }: f(x) > x; lemma [l] (x : int): f(f(x)) > x + 1; procedure P() { assert f(f(0)) > 1; };
            a lemma proves itself                   # failed   # lemma [l] (x : int): x > 0;
            a type variable reaches the solver      # verified # datatype O(a : Type) { No(), So(v : a) }; function w<a>(x : a) : O a { So(x) } procedure P<b>(x : b) { assert O..isSo(w(w(x))); };
            """)
    void core(String fault, String expected, String text) {
        assertThat(status("st", text)).as(fault).isEqualTo(expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            splitting assumes a false assert        # procedure P(x: int) { if (*) { assume {:focus} true; assert {:split_here} x > 0; } else { assume {:split_here} true; } }
            a jump into a loop is lost              # procedure P() { var i: int; i := 5; goto inside; head: i := 0; inside: assert i == 0; goto head; }
            the axioms of maps are contradictory    # procedure P(m: <a>[a]a, n: <a>[a]a) { assume m[1] == 2 && m[true := false][true] == false && n != m; assert false; }
            a negated constant gets a wrong range   # procedure P() returns (r: int) ensures r >= 0; { r := -1; while (*) { r := -(1); } }
            a where clause holds after assignment   # procedure P() { var x: int where x > 0; x := -1; assert x > 0; }
            only the types in sight are considered  # type T; axiom (forall x: T, y: T :: x == y); procedure P(t: T) { assert (forall <a> x: a, y: a :: x == y); }
            """)
    void boogieProvesNothingFalse(String fault, String text) {
        assertThat(status("bpl", text)).as(fault).isIn("failed", "unproven");
    }

    @Test
    void anUnknownAnswerGivesNoCounterexample() {
        String text =
                "function f(int): int; axiom (forall x: int :: {f(x)} f(x) < f(x + 1) - 0 * x); procedure P() { assert f(0) > 0; assert true; }";
        assertThat(workspace
                        .verify("bpl", text, "--solver-timeout=0.2", "--no-confirm")
                        .entries("results")
                        .getFirst()
                        .asMap())
                .containsEntry("verdict", new JsonPrimitive("unknown"))
                .doesNotContainKeys("model", "certainty");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            recursion proves any lower bound        # rejected # @wp proc p() -> () pre 1 post 0 { p() }
            a call mixes calculi                    # rejected # @wp coproc p() -> () pre 1 post 1 { q() } @wlp coproc q() -> () pre 1 post 1 {}
            a false invariant proves termination    # failed   # proc p() -> () pre 1 post 1 { @ast(false, 1, v, 1, 1) while true {} }
            an invariant that is not kept will do   # failed   # proc p() -> (x: UInt) pre 1 post 1 { x = 1; @ast(x == 1, x, v, 1/2, 1) while x > 0 { var b: Bool = flip(0.5); if b { x = 0 } else { x = 2 } } }
            a countdown crashes the rule for time   # verified # proc p(n: UInt) -> (x: UInt) { x = n; @past(x + 1, 0.5, 1) while 1 <= x { x = x - 1 } }
            a failure without an assert crashes     # failed   # coproc p() -> () pre 0 post 0 { tick 1 }
            a variable hides an annotation          # verified # @wlp proc p(invariant: Bool) -> () pre 1 post 1 { @invariant(1) while invariant {} }
            """)
    void heyvl(String fault, String expected, String text) {
        assertThat(status("heyvl", text)).as(fault).isEqualTo(expected);
    }

    @Test
    void aCounterexampleToInductionIsNotCalledReal() {
        String text =
                "@wp coproc p() -> (x: UInt) pre 0 post [x == 1] { x = 0; @invariant(0) while x > 1 { x = x - 1 } }";
        assertThat(workspace.verify("heyvl", text).entries("results"))
                .filteredOn(result -> result.has("certainty"))
                .extracting(result -> result.get("certainty").getAsString())
                .containsOnly("maybe");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            negation overflows              # failed   # int f(int x) { return -x; }
            division overflows              # failed   # int f(int x) { return x / -1; }
            specifications do not wrap      # verified # /*@ requires 0 <= x && 0 <= y && x + y <= Integer.MAX_VALUE; @*/ int f(int x, int y) { return x + y; }
            widening comes too late         # failed   # long f(int a, int b) { return a * b; }
            a compound assignment narrows   # failed   # short f(short s) { s += 1; return s; }
            division truncates              # verified # void f(int x) { if (x == -7) { assert x / 2 == -3 && x % 2 == -1; } }
            the slot is picked first        # verified # void f() { int[] a = new int[2]; int i = 0; a[i++] = i; assert a[0] == 1; }
            a single ampersand guards none  # failed   # boolean f(int x) { return x != 0 & 1 / x > 0; }
            a later clause guards none      # failed   # /*@ requires a[0] > 0; requires a.length > 0; @*/ void f(int[] a) { }
            rows alias                      # failed   # /*@ requires m.length == 2 && m[0] != null && m[1] != null && m[0].length == 1 && m[1].length == 1; @*/ void f(int[][] m) { m[0][0] = 1; m[1][0] = 2; assert m[0][0] == 1; }
            a new array holds nulls         # failed   # /*@ pure @*/ String f() { return (new String[1])[0]; }
            also in plain Java              # failed   # int f() { return (new String[1])[0].length(); }
            a parameter means its old value # failed   # /*@ ensures x == 0; @*/ void f(int x) { x = 0; }
            no frame means any write        # failed   # int n; void g() { n = 1; } void f() { n = 0; g(); assert n == 0; }
            a case that did not hold        # failed   # /*@ requires b; ensures \\result == 1; also requires !b; ensures \\result == 2; @*/ int g(boolean b) { return b ? 1 : 2; } void f() { int r = g(false); assert r == 1; }
            a break owes no invariant       # verified # void f() { int i = 0; /*@ maintaining i == 0; @*/ while (true) { i = 1; break; } assert i == 1; }
            """)
    void java(String trap, String expected, String members) {
        assertThat(status("java", "class A { " + members + " }")).as(trap).isEqualTo(expected);
    }

    private int scriptLength(String extension, String text) {
        Invocation script = workspace.run("translate", "--to=smt2", workspace.write("p." + extension, text));
        assertThat(script.out()).as(script.err()).contains("(check-sat)");
        return script.out().length();
    }

    private void assertLinear(String extension, IntFunction<String> program) {
        assertThat(scriptLength(extension, program.apply(80)))
                .isLessThan(3 * scriptLength(extension, program.apply(40)));
    }

    @Test
    void encodingsGrowLinearly() {
        assertLinear(
                "st",
                size -> each(
                        size, i -> "procedure P" + i + "(x : int) { if (x > 0) { assume x > 1; } assert x != 1; };"));
        assertLinear(
                "st",
                size -> "procedure P(a : int) { var x : int := a;" + each(size, i -> "x := x + x;")
                        + "assert x != 1; };");
        assertLinear(
                "bpl",
                size -> "procedure P() { var x: int;"
                        + each(
                                size,
                                i -> "goto a#, b#; a#: x := x + 1; goto c#; b#: x := x + x; c#:".replace("#", "" + i))
                        + "assert x != 1; }");
        assertLinear(
                "bpl",
                size -> each(size, i -> "var g" + i + ": int;")
                        + "procedure Q();" + each(size, i -> "modifies g" + i + ";")
                        + "procedure P()" + each(size, i -> "modifies g" + i + ";") + "{"
                        + each(size, i -> "if (*) { call Q(); }") + "assert g0 == 0; }");
    }

    @Test
    void inliningThatWouldExplodeIsRefused() {
        String text = "procedure P0() { assert true; };"
                + each(60, i -> "procedure P" + (i + 1) + "() { call P" + i + "(); call P" + i + "(); };");
        assertThat(status("st", text, "--pass=inlineProcedures")).isEqualTo("unsupported");
    }

    @Test
    void manyDeclarationsOverflowNoStack() {
        assertThat(status("bpl", each(30_000, i -> "const c" + i + ": int;") + "procedure P() { assert c0 == c0; }"))
                .isEqualTo("verified");
    }

    @Test
    void aCheckShowsItsPropertyTypeAndSummary() {
        String text = """
                procedure P() {
                  @[propertyType = "divisionByZero", propertySummary = "no zero"] assert false;
                  @[propertyType = "safety", propertySummary = "door shut"] assert false;
                };
                """;
        assertThat(Invocation.of(Path.of(""), text, List.of("verify", "--format=json", "-"))
                        .out())
                .contains("\"division\"", "no zero", "safety: door shut");
    }

    @Test
    void aStoreBeforeAnotherConstructorIsNotLost() {
        assertThat(status(
                        "java",
                        "class P { private int n; P() { int k = (new int[1])[n]; } P(int k) { n = k; this(); } }"))
                .isEqualTo("unsupported");
    }
}
