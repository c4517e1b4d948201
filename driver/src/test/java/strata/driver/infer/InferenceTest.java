package strata.driver.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** Each procedure of the programs here is right as it stands, and has a wrong twin: {@code <<right ~ wrong>>} marks where they differ. */
class InferenceTest {
    private static final Pattern TWIN = Pattern.compile("<<(.*?) ~ (.*?)>>");
    private static final String DOUBLING = """
            procedure P(n : int, out s : int) spec { requires n >= 0; ensures s == 2 * n; } {
              var i : int := 0;
              s := 0;
              while (i < n) { i := i + 1; s := s + 2; }
            };
            """;

    @TempDir
    Path folder;

    private Workspace work() {
        return new Workspace(folder);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(InferenceTest.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static List<JsonObject> open(Invocation run) {
        return Lists.filter(
                run.entries("results"),
                result -> !result.get("verdict").getAsString().equals("pass"));
    }

    /** Time is ample, so that a busy machine finds what an idle one does. */
    @ParameterizedTest
    @ValueSource(strings = {"Ranges.java", "Callees.java", "numbers.bpl", "sums.core.st"})
    void aPatchedProgramVerifiesWithoutInference(String name) throws IOException {
        work().write(name, TWIN.matcher(resource(name)).replaceAll("$1"));
        assertThat(work().run("verify", "--no-infer", "--no-confirm", name).exitCode())
                .isEqualTo(2);

        Invocation patching = work().run("infer", "--write", "--infer-timeout=120", name);
        assertThat(patching.exitCode()).as(patching.err()).isZero();
        assertThat(work().run("verify", "--no-infer", "--format=json", name).status())
                .isEqualTo("verified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ranges.java", "Callees.java", "numbers.bpl", "sums.core.st"})
    void noWrongTwinIsProved(String name) throws IOException {
        String text = resource(name);
        work().write(name, TWIN.matcher(text).replaceAll("$2"));
        Invocation run = work().run("verify", "--format=json", "--no-confirm", "--infer-timeout=2", name);
        assertThat(open(run).stream()
                        .map(result -> result.get("procedure").getAsString())
                        .distinct())
                .hasSizeGreaterThanOrEqualTo((int) TWIN.matcher(text).results().count());
    }

    @Test
    void theReportShowsJustWhatTheProofNeeds() {
        Invocation run = work().verify("core.st", DOUBLING);
        assertThat(run.entries("inferred"))
                .map(clause -> clause.get("text").getAsString())
                .containsExactlyInAnyOrder("i <= n", "s == 2 * i");
        assertThat(run.entries("inferred"))
                .allMatch(clause -> clause.get("line").getAsInt() == 4
                        && clause.get("kind").getAsString().equals("invariant"));
        assertThat(run.entries("results"))
                .singleElement()
                .matches(result -> result.get("restsOnInference").getAsBoolean());
        assertThat(work().verify("core.st", DOUBLING, "--no-infer").json().has("inferred"))
                .isFalse();
    }

    @Test
    void aMissingProofDoesNotReadLikeABug() {
        String file = work().write("p.bpl", """
                function f(x: int): int;
                axiom (forall x: int :: { f(x) } f(x) >= x);
                procedure P(n: int) {
                  var i, odd: int;
                  i, odd := 0, 1;
                  while (i < n) { i, odd := i + 1, if i == 100000 * 100000 + f(0) * f(0) then 0 else odd; }
                  assert odd == 1;
                }
                """);
        assertThat(work().run("verify", "--infer-timeout=1", "--no-confirm", file)
                        .out())
                .contains(
                        "no proof found",
                        "tried: abstract interpretation",
                        "established: ",
                        "write an invariant for the loop at p.bpl:6:3")
                .doesNotContain("counterexample", "❌");
    }

    /** Each use is one that no call's precondition covers. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "java.util.function.IntUnaryOperator other() { return P::share; }",
                "java.util.function.IntSupplier other() { return () -> share(0); }",
                "int other() { return sh\\u0061re(0); }",
                "int other(int n) { return share(n); }",
                "/*@ pure @*/ private static int ratio(int n) { return 9 / n; } /*@ ensures ratio(0) == ratio(0); @*/ int other() { return ratio(1); }"
            })
    void aPrivateMethodIsCheckedForAllThatMayReachIt(String use) {
        String start = "class P { private static int share(int n) { return 100 / n; } int half() { return share(2); } ";
        assertThat(work().verify("java", start + "}").status()).isEqualTo("verified");
        assertThat(open(work().verify("java", start + use + "}")))
                .anyMatch(result -> result.get("kind").getAsString().equals("division"));
    }

    @Test
    void aPrivateMethodIsCheckedForAllArgumentsUnlessItsCallersAre() {
        String text =
                "class P { private static int share(int n) { return 100 / n; } int a() { return share(2); } int b() { return share(0); } }";
        assertThat(work().verify("java", text, "--procedures=P.share,P.a").status())
                .isEqualTo("failed");
        assertThat(work().verify("java", "class P { private static int share(int n) { return 100 / n; } }")
                        .status())
                .isEqualTo("failed");
    }

    @Test
    void anInferredPreconditionIsWorthWhatItsCallersProofsAre() {
        Invocation run = work().verify("java", """
                class P {
                  private static int share(int n) { return 100 / n; }
                  int caller(int n) { assert n > 0; return share(n); }
                }
                """);
        assertThat(run.entries("results"))
                .filteredOn(result -> result.get("kind").getAsString().equals("division"))
                .isNotEmpty()
                .allMatch(result -> result.has("conditions")
                        || !result.get("verdict").getAsString().equals("pass"));
    }

    /** In each, what holds of the body says nothing about the call. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "procedure P(x: int) returns (r: int) free requires x > 0; { r := x; }",
                "procedure P(x: int where x > 0) returns (r: int) { r := x; }",
                "procedure {:selective_checking} P(x: int) returns (r: int) { r := x; }",
                "procedure P(x: int) returns (r: int) { r := 1; } implementation P(x: int) returns (r: int) { r := x; }",
                "procedure {:inline 1} P(x: int) returns (r: int) { r := 1; } implementation P(x: int) returns (r: int) { r := x; }"
            })
    void aCalleeWhoseProofAssumesMoreGetsNoPostcondition(String callee) {
        assertThat(work().verify(
                                "bpl",
                                callee + "procedure Q() { var y: int; call y := P(0); assert y > 0; }",
                                "--no-confirm")
                        .status())
                .isIn("failed", "unsupported");
    }

    @Test
    void existentialConstantsKeepTheCandidatesThatHold() {
        String text = """
                const {:existential true} up, down: bool;
                procedure P() {
                  var x: int;
                  x := 0;
                  while (*) invariant up ==> x >= 0; invariant down ==> x <= 0; { x := x + 1; }
                  assert x != %d;
                }
                """;
        Invocation run = work().verify("bpl", text.formatted(-1));
        assertThat(run.status()).isEqualTo("verified");
        assertThat(run.entries("inferred"))
                .map(clause -> clause.get("text").getAsString())
                .containsExactly("x >= 0");
        assertThat(work().verify("bpl", text.formatted(1)).status()).isEqualTo("failed");
        // Switching a constant off against an axiom would prove anything.
        assertThat(work().verify("bpl", text.formatted(1) + "axiom down;").status())
                .isNotEqualTo("verified");
    }
}
