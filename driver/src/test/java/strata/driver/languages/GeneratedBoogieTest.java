package strata.driver.languages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** What tools that generate Boogie rely on. */
class GeneratedBoogieTest {
    private static final String LEMMA_ABOUT_ANOTHER_TYPE =
            "procedure Other() { assume (forall<U> u: U :: { tag(u) } tag(u)); } function tag<U>(U): bool; ";

    private final Workspace work;

    GeneratedBoogieTest(@TempDir Path folder) {
        work = new Workspace(folder);
    }

    /** Each program is right with the first text in place of {@code ?}, and wrong with the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '%', textBlock = """
            --infer-modifies % h     % g       % var g, h: int; procedure Set() { var h: int; g := 1; h := 1; } procedure Via() { call Set(); } procedure P() { call Via(); assert ? == old(?); }
            --quiet          % 4     % 5       % type {:datatype} Pair _; function {:constructor} Two<E>(a: E, b: E): Pair E; function {:constructor} No<E>(): Pair E; procedure P() { assert is#Two(Two(3, 4)) && b#Two(Two(3, 4)) == ?; }
            --quiet          % 1     % 2       % procedure P(action: int, yield: int, measure: int) requires action + yield == measure + 1; { assert action + yield - measure == ?; }
            --lib=base       % 8     % 7       % procedure P(v: Vec int) { assert Vec_Nth(Vec_Swap(Vec_Append(Vec_Append(v, 7), 8), Vec_Len(v), Vec_Len(v) + 1), Vec_Len(v)) == ?; }
            --lib=base       % 0     % 1       % procedure P(v: Vec bool, n: int) requires 0 <= n && n <= Vec_Len(v); { var i: int; var w: Vec bool; w := Vec_Concat(Vec_Slice(v, ?, n), Vec_Slice(v, n, Vec_Len(v))); call i := Vec_Ext(v, w); assert v == w; }
            --lib=base       % !     % !!      % procedure P(m: Map int int) { assert ?Map_Contains(Map_Remove(Map_Update(m, 1, 2), 1), 1) && Set_IsSubset(Set_Singleton(1), Range(0, 2)); }
            --quiet          % b     % a       % function size<T>([T]bool): int; axiom (forall<T> s: [T]bool :: { size(s) } size(s) >= 0); procedure P(s: [int]bool, a, b: int) { assert s[a := true][b := true] == s[?:= true][a := true]; }
            """)
    void tellsARightProgramFromItsTwin(String flag, String right, String wrong, String text) {
        assertThat(work.verify("bpl", text.replace("?", right), flag).status()).isEqualTo("verified");
        assertThat(work.verify("bpl", text.replace("?", wrong), flag, "--no-confirm")
                        .exitCode())
                .isEqualTo(2);
    }

    /** The other procedure keeps the types from being instantiated. */
    @Test
    void aGenericWitnessServesAQuantifierOverOneType() {
        String text = LEMMA_ABOUT_ANOTHER_TYPE + """
                type Box _; function has<T>(Box T, T): bool; function full<T>(Box T): bool;
                axiom (forall<T> b: Box T :: { full(b) } full(b) ==> (exists x: T :: { has(b, x) } has(b, x)));
                procedure P(b: Box int) requires %s; { assert (exists n: int :: { has(b, n) } has(b, n)); }
                """;
        assertThat(work.verify("bpl", text.formatted("full(b)")).status()).isEqualTo("verified");
        assertThat(work.verify("bpl", text.formatted("!full(b)"), "--no-confirm")
                        .exitCode())
                .isEqualTo(2);
    }

    @Test
    void anAxiomThatHasNoBearingHidesNoCounterexampleAndPassesNoCover() {
        String axioms =
                "type T; function up(i : int) : T; function down(t : T) : int; axiom forall i : int :: down(up(i)) == i;";
        JsonObject failure = work.verify("core.st", axioms + "procedure P(n : int) { assert n != 4; };", "--no-confirm")
                .entries("results")
                .getFirst();
        assertThat(failure.get("verdict").getAsString()).isEqualTo("fail");
        assertThat(failure.get("approximations").toString()).contains("was left out");
        assertThat(work.verify("core.st", axioms + "procedure P(n : int) { cover n == 4; };")
                        .status())
                .isEqualTo("unproven");
    }

    @Test
    void warningsOfOneKindAreCounted() {
        String file = work.write(
                "p.bpl",
                IntStream.range(0, 9)
                        .mapToObj("procedure {:verify false} P%d() { }\n"::formatted)
                        .collect(joining()));
        assertThat(work.run("verify", file).err())
                .contains("P4", "4 more of warning[")
                .doesNotContain("P5");
    }

    @Test
    void standsInForBoogie() {
        String file = work.write("p.bpl", """
                procedure Good(x: int) { assert x == x; }
                procedure Bad(x: int) returns (y: int)
                  ensures y > x;
                { y := x; }
                """);
        Invocation run = work.run("boogie", "/nologo", "-timeLimit:20", "/trace", file);
        assertThat(run.out()).isEqualTo("""
                p.bpl(4,11): Error: a postcondition could not be proved on this return path
                p.bpl(3,3): Related location: this is the postcondition that could not be proved

                Boogie program verifier finished with 1 verified, 1 error
                """);
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("`/trace` only tunes Boogie");
        assertThat(work.run("boogie", "/proc:G*", file).out()).endsWith("1 verified, 0 errors\n");
        assertThat(work.run("boogie", "/soundLoopUnrolling", file).exitCode()).isEqualTo(1);
        assertThat(work.run("boogie", work.write("civl.bpl", "yield procedure P() { }"))
                        .out())
                .endsWith("0 verified, 0 errors, 1 inconclusive\n");
        assertThat(work.run("boogie", work.write("typo.bpl", "procedure P() { assert x; }"))
                        .out())
                .endsWith("1 name resolution errors detected in typo.bpl\n");
    }
}
