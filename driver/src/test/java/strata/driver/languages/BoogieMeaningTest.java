package strata.driver.languages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.api.Strata;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.source.Source;
import strata.frontends.Language;

/** Each program has a hole: the first filling is right, and the second wrong. */
class BoogieMeaningTest {
    private static Report verify(String text) {
        return Strata.DEFAULT
                .load(Language.BOOGIE, List.of(new Source("p.bpl", text)))
                .report(program -> Strata.DEFAULT.verify("p.bpl", program));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            [int]int   # [int, bool]int # function r<T>(v: T): int; axiom (forall<K> m: [K]int :: {r(m)} r(m) == 1); procedure P(g: @) { assert r(g) == 1; }
            7          # 8          # function id<T>(v: T): T { v } procedure P(g: [int, bool]int) { assert id(g[1, true := 7])[1, true] == @; }
            3          # 4          # function id<T>(v: T): T { v } procedure P() { assert (lambda a: int, b: int :: a + b)[1, id(2)] == @; }
            g[1, 2]    # 0          # function id<T>(v: T): T { v } procedure P(g: [int, int]int) { assert g[1, 2 := @] == g; }
            {:soft false} # {:soft} # procedure P(d: int) { assume @ {:id "a"} d > 0; assert d != 0; }
            {:try}     # {:soft 2}  # procedure P(d: int) { assume @ {:id "a"} d > 0; assert d != 0; }
            free requires {:always_assume} a > 9; requires a > 0; # requires a > 0; free requires {:always_assume} a > 9; # procedure Q(a: int); @ procedure P(a: int) { call Q(a); }
            free ensures {:always_assume} a > 9; ensures a > 0; # ensures a > 0; free ensures {:always_assume} a > 9; # procedure P(a: int) @ { }
            {:always_assume} # {:always_assume 1} # procedure Q(a: int); free requires @ a > 9; procedure P(a: int) { call Q(a); assert a > 0; }
            {:ignore (true)} # {:ignore (false)} # procedure @ P() { assert false; }
            {:verify false} # {:verify false, 1} # procedure @ P() { assert false; }
            {:InlineAssume} # {:other} # procedure {:inline 1} Q(a: int) ensures @ a > 9; { } procedure P(a: int) { call Q(a); assert a > 0; }
            {:assumption} # {:other} # procedure P() { var @ a: bool; assert a; }
            x <= 0     # x < 0      # procedure P(x: int) { assert {:verified_under @} x > 0; }
            x > 0      # x > 1      # procedure {:selective_checking} P(x: int) { assert x > 0; if (*) { assume {:start_checking_here} true; } assert @; }
            x > 0      # x > 1      # procedure {:selective_checking} P(x: int) { assert x > 0; while (*) { assert @; assume {:start_checking_here} true; } }
            x > 0      # x > 1      # procedure {:selective_checking} P(x: int) ensures @; { assert x > 0; goto a, b; a: assert false; return; b: assume {:start_checking_here} true; }
            r >= 1.0   # r > 0.0    # function {:builtin "(_ to_fp 8 24) RNE"} f(real): float24e8; procedure P(r: real) { assume @; assert f(r) > 0x0.0e0f24e8; }
            """)
    void onlyTheRightFillingVerifies(String right, String wrong, String program) {
        assertThat(verify(program.replace("@", right)).status()).isEqualTo(Status.VERIFIED);
        assertThat(verify(program.replace("@", wrong)).status()).isIn(Status.FAILED, Status.UNPROVEN);
    }

    @Test
    void aTypeVariableStandsForOneIndex() {
        String program = "function key<K>(m: [K]bool): K; procedure P(t: @) { assert key(t) == key(t); }";
        assertThat(verify(program.replace("@", "[int]bool")).status()).isEqualTo(Status.VERIFIED);
        assertThat(verify(program.replace("@", "[int, int]bool")).status()).isEqualTo(Status.REJECTED);
    }

    @Test
    void skippedChecksAreAssumptions() {
        assertThat(verify("procedure {:selective_checking} P() { assert false; }")
                        .assumptions())
                .hasSize(1);
    }

    @Test
    void anotherRuleForLoopsIsRefused() {
        assertThat(verify("procedure {:kInductionDepth 2} P() { assert true; }").status())
                .isEqualTo(Status.UNSUPPORTED);
    }
}
