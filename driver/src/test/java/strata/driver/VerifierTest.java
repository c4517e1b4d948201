package strata.driver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strata.backends.limit.Deadline;
import strata.driver.run.Runner;
import strata.driver.run.Scenario;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Soundness;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.transforms.Pipeline;
import strata.transforms.Recheck;

/** Programs whose labels say what their verdict must be: those that start with {@code yes} pass, and those with {@code no} must not. */
class VerifierTest {
    private static Report verify(String passes, String text) {
        Plan plan = new Plan(
                passes.isEmpty() ? Pipeline.EMPTY : Pipeline.parse(passes),
                List.of(),
                OptionalInt.empty(),
                1,
                true,
                false,
                Shard.ALL);
        return new Verifier(plan, Questions.DEFAULT, Solving.DEFAULT, Scrutiny.NONE, new Recheck()::after)
                .verify("t", CoreReader.read(new Source("t", text)));
    }

    private static void assertLabelsHold(Report report) {
        assertThat(report.results())
                .anyMatch(result -> result.id().label().startsWith("yes")
                        || result.id().label().startsWith("no"));
        assertThat(report.results()).allSatisfy(result -> {
            assertThat(result.verdict() == Verdict.PASS)
                    .as("%s", result)
                    .isNotEqualTo(result.id().label().startsWith("no"));
            assertThat(result.doubt() == null || result.doubt().cause() == CheckResult.Cause.UNDECIDED)
                    .as("%s", result)
                    .isTrue();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // Assumptions and axioms reach no further than they should.
                "procedure A() { l: { assume false; exit l; } }; procedure B() { assert [no]: false; }; axiom false; procedure C() { assert [yes]: false; };",
                "procedure P(c : bool) { if (c) { assume false; } else { assert [no1]: false; } assert [yes]: !c; assert [no2]: c; assert [no3]: c; };",
                // Arguments are substituted at once, and under binders.
                "function f(x : int, y : int) : bool requires forall k : int :: k == x ==> k < y; { true } procedure P(k : int, x : int) { assume x < k && f(x, k); assert [yes]: x < k; };",
                "inline function f(x : int) : bool { forall y : int :: y == x } procedure P() { assert [no]: forall y : int :: f(y); };",
                "procedure P() { assert [no]: forall y : int :: ((fun x : int => fun y : int => x == y)(y + 0))(3); };",
                // Outputs and globals of a call.
                "var g : int; procedure A(out r : int) spec { modifies g; free ensures r == 1 && g == 2; }; procedure B() spec { modifies g; } { call A(out g); assert [yes]: g == 1; assert [no]: false; };",
                "var g : int; procedure A() spec { modifies g; }; procedure B() spec { modifies g; } { g := 0; while * { call A(); } assert [no]: g == 0; };",
                // A write on a path that leaves the loop is not forgotten at its head; any other is.
                "procedure P() { var x : int := 0; var y : int := 0; l: { while * { assert [yes]: x == 0; assert [no]: y == 0; m: { if * { x := 1; exit l; } if * { y := 1; exit m; } } } } };",
                // A recursive body says nothing outside its precondition.
                "rec function f(n : int) : int requires n >= 0; decreases n { if n < 0 then f(n) + 1 else 0 }; axiom f(-1) == f(-1) + 0; procedure P(n : int) { assume n >= 0; assert [yes]: f(n) == 0; assert [no]: false; };",
                // Division by zero has no fixed value.
                "procedure P() { assert [no1]: 1 div 0 == 0; assert [no2]: 1.0 / 0.0 == 0.0; assert [yes]: int.divT(-7, 2) == -3 && -7 div 2 == -4; };",
                // An opaque type may have one member.
                "procedure P<a>(t : a) { assert [no]: mapConst<a>(false)[t := true] != mapConst<a>(true); assert [yes]: mapConst<a>(false) != mapConst<a>(true); };",
                // A local function is checked where it is declared.
                "procedure P() { var d : int := 5; function f(x : int) : int { x / d } assert [yes]: f(10) == 2; };",
                // Types as values: a type parameter may be any type, and values of different types differ.
                "function k<a>(x : a) : int; axiom forall <t> x : t :: { k(x) } k(x) > 0; procedure P<a>(x : a) { assert [yes]: k(x) > 0 && k(true) > 0 && !any.same(1, true); assert [no]: !any.same(x, 1); };",
                "axiom forall <t> m : Map t int, k : t :: { m[k] } m[k := 1][k] > 0; procedure P(m : Map bool int) { assert [yes]: m[true := 2][true] == 2; assert [no]: m[true] == 2; };",
                // Generated names avoid the author's.
                "procedure P(|x@1| : int, |$test@1| : bool, |$choice@1| : bool) { var x : int; if * { assert [no1]: |$choice@1|; } assert [no2]: x == |x@1|; };",
                "procedure P(s : Sequence int, i : int) { assume 0 <= i && i < Sequence.length(s); assert [yes]: Sequence.select(Sequence.append(Sequence.update(s, i, 5), s), i) == 5; assert [no]: Sequence.select(s, i) == 5; };",
                "procedure P(v : int) { assert [yes]: forall k : bool :: mapConst<bool>(v)[k] == v; assert [no]: mapConst<bool>(v)[true] == 1; };",
                "function f(x : int) : int { x + 1 } function g(x : int) : int; axiom forall x : int :: { f(x) } g(x) == f(x); procedure P(a : int) { assert [yes]: f(a) > a && g(a) > a; };",
                "const a : int; const b : int; distinct [a, b]; procedure P() { assert [yes]: a != b; assert [no]: a < b; };",
                "procedure P(h : int -> int) { assert [yes]: h(1) == h(2 - 1); assert [no]: h(1) == h(2); };"
            })
    void verdictsFollowTheLabels(String text) {
        assertLabelsHold(verify("", text));
    }

    @Test
    void twoInlinedCallsHaveIndependentResults() {
        assertLabelsHold(
                verify(
                        "inlineProcedures",
                        "procedure A(out r : int) { havoc r; }; procedure B() { var x : int, y : int; call A(out x); call A(out y); assert [no]: x == y; };"));
    }

    @Test
    void deeperInductionProvesMore() {
        String swap =
                "procedure P() { var a : int := 0; var b : int := 0; while * invariant a == 0 { var t : int := a; a := b; b := t; } };";
        assertThat(verify("kInduction(k=1)", swap).status()).isEqualTo(Status.FAILED);
        assertThat(verify("kInduction(k=2)", swap).status()).isEqualTo(Status.VERIFIED);
    }

    @Test
    void findsCounterexamplesToClaimsAboutRecursiveFunctions() {
        Report report = verify("", """
                datatype L { N(), C(t : L) };
                rec function len(@[cases] l : L) : int { if L..isN(l) then 0 else 1 + len(L..t(l)) };
                procedure P(l : L) { assert len(l) != 2; };""");
        assertThat(report.results().getLast().model()).containsEntry("l", "C(C(N()))");
    }

    @Test
    void aLongChainOfBranchesIsNoTrouble() {
        String branches = IntStream.rangeClosed(1, 200)
                .mapToObj(i -> "if * { y := y + 1; } else { y := y + 2; } assert y >= x + " + i + ";\n")
                .collect(joining());
        assertThat(Verifier.DEFAULT
                        .verify(
                                "t",
                                CoreReader.read(new Source(
                                        "t", "procedure P(x : int) { var y : int := x;\n" + branches + "};")))
                        .status())
                .isEqualTo(Status.VERIFIED);
    }

    @Test
    void aBoundFarBehindManyCallsStillShows() {
        Report report = verify(
                "unroll(k=1)",
                "procedure A() spec { ensures true; }; procedure P() { while * { }\n" + "call A();\n".repeat(50)
                        + "assert true; };");
        assertThat(report.results().getLast().soundness()).isEqualTo(Soundness.UNKNOWN);
    }

    @Test
    void refusesPolymorphicRecursionAtGrowingTypes() {
        assertThatThrownBy(
                        () -> verify(
                                "",
                                "rec function f<a>(x : a, n : int) : int decreases n { if n <= 0 then 0 else f(mapConst<int>(x), n - 1) }; procedure P(n : int) { assert f(1, n) == 0; };"))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.isUnsupported()).isTrue());
    }

    @Test
    void aTypeParameterDoesNotCaptureATypeWhenPrinted() {
        assertLabelsHold(
                verify(
                        "callElim",
                        "type a; procedure Q() spec { free ensures forall x : a, y : a :: x == y; }; procedure P<a>(u : a, v : a) { call Q(); assert [no]: u == v; };"));
    }

    @Test
    void filteringKeepsTheTerminationOfSpecialisedFunctions() {
        assertThat(verify(
                                "precondElim,termCheck,monomorphizeProcedures,monomorphizeFunctions,filterProcedures(P)",
                                "rec function f<a>(x : a, n : int) : int decreases n { f(x, n) + 1 }; procedure P(n : int) { assert f(1, n) == 7; };")
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            inlineProcedures       # procedure P() { call Q(); }; const c : int; axiom c > 0; procedure Q() { assert c > 0; };
            removeIrrelevantAxioms # const c : int; axiom c > 0; function f(x : int) : int { x / c }
            contractElim           # procedure P(x : int) { while * invariant x > 0 { } cover x == 0; };
            """)
    void aFailureThatMayNotBeRealSaysSo(String passes, String text) {
        assertThat(verify(passes, text).results())
                .filteredOn(result -> result.verdict() == Verdict.FAIL)
                .last()
                .extracting(CheckResult::certainty)
                .isEqualTo(Certainty.MAYBE);
    }

    @Test
    void aRunRespectsTheAxioms() {
        Program program = CoreReader.read(new Source("t", "axiom 1 > 2; procedure P() { assert false; };"));
        assertThat(new Runner(program, Questions.DEFAULT.kinds())
                        .run("t", Scenario.of(null, Map.of()), Runner.DEFAULT_FUEL, Deadline.NEVER)
                        .status())
                .isEqualTo(Status.UNPROVEN);
    }
}
