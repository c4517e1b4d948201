package strata.driver.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

class ReverificationTest {
    private static final String AXIOMS = """
            function f(int): int;
            function g(int): int;
            axiom (forall x: int :: {f(x)} f(x) > x);
            axiom (forall x: int :: {g(x)} g(x) > f(x));
            """;
    private static final String SUM = """
            procedure Sum(n: int) returns (s: int) requires n >= 0; ensures s >= 0; {
              var i: int; i := 0; s := 0;
              while (i < n) invariant s >= 0 && i >= 0; { s := s + i; i := i + 1; }
            }
            """;
    private static final String USE = """
            procedure Use(x: int) { var s: int; var m: [int]int;
              call s := Sum(3); m := (lambda k: int :: k + s); assert g(x) > x && m[x] >= x; }
            """;
    private static final String BUG = "procedure Bug(x: int) { assert (lambda k: int :: k - x)[0] != -41; }\n";

    private final Workspace workspace;

    ReverificationTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private Invocation cached(String text, String... flags) {
        return workspace.verify(
                "bpl", text, Lists.append(List.of(flags), "--cache=cache").toArray(String[]::new));
    }

    private static long misses(Invocation run) {
        return run.json().getAsJsonObject("stats").get("cacheMisses").getAsLong();
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.walk(workspace.folder().resolve("cache"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @Test
    void aSecondRunAsksNothingAndSaysTheSame() {
        Invocation first = cached(AXIOMS + SUM + USE + BUG);
        Invocation second = cached(AXIOMS + SUM + USE + BUG);
        assertThat(misses(first)).isPositive();
        assertThat(misses(second)).isZero();
        assertThat(second.entries("results")).isEqualTo(first.entries("results"));
        assertThat(second.out()).contains("\"x\":\"41\"");
    }

    @Test
    void movingCodeInvalidatesNothing() {
        cached(AXIOMS + SUM + USE + BUG);
        String reversed = String.join("\n", AXIOMS.lines().toList().reversed());
        Invocation moved = cached("// A comment.\n\n" + BUG + USE + reversed + "\n" + SUM);
        assertThat(misses(moved)).isZero();
        assertThat(moved.entries("results").getFirst().get("line").getAsInt()).isEqualTo(3);
    }

    @Test
    void anEditReachesTheSolverAlone() {
        long all = misses(cached(AXIOMS + SUM + USE));
        Invocation extended = cached(AXIOMS + SUM + USE + "procedure New(y: int) { assert y + 1 > y; }");
        // Its assert, and the test for an empty proof.
        assertThat(misses(extended)).isEqualTo(2).isLessThan(all);
    }

    @Test
    void noProofOutlivesWhatItRestedOn() {
        assertThat(cached(AXIOMS + SUM + USE).status()).isEqualTo("verified");
        assertThat(cached(AXIOMS.replace("f(x) > x", "f(x) < x") + SUM + USE).exitCode())
                .isEqualTo(2);
        assertThat(cached(AXIOMS + SUM.replace("ensures s >= 0;", "ensures s >= -5;") + USE)
                        .exitCode())
                .isEqualTo(2);
        assertThat(cached(AXIOMS + SUM.replace("s + i", "s - i") + USE).exitCode())
                .isEqualTo(2);
    }

    @Test
    void theSolverAndItsOptionsArePartOfTheKey() {
        long all = misses(cached(SUM));
        assertThat(misses(cached(SUM, "--solver=smtinterpol"))).isEqualTo(all);
        assertThat(misses(cached(SUM, "--set-option=produce-models=true"))).isEqualTo(all);
    }

    @Test
    void damagedEntriesAreIgnoredAndRepaired() throws IOException {
        Invocation first = cached(SUM + BUG);
        List<Path> entries = entries();
        String proof = "";
        for (Path entry : entries) {
            proof = Files.readString(entry).endsWith("unsat\n") ? Files.readString(entry) : proof;
        }
        assertThat(proof).isNotEmpty();
        for (String damage : List.of(proof, "", "unsat\n", proof.substring(0, 20))) {
            for (Path entry : entries) {
                Files.writeString(entry, damage);
            }
            assertThat(cached(SUM + BUG).entries("results")).isEqualTo(first.entries("results"));
        }
        assertThat(misses(cached(SUM + BUG))).isZero();
    }

    @Test
    void aCacheThatCannotBeWrittenIsOnlyAWarning() throws IOException {
        Files.writeString(
                Files.createDirectory(workspace.folder().resolve("cache")).resolve("answers-v1"), "");
        Invocation run = cached(SUM);
        assertThat(run.status()).isEqualTo("verified");
        assertThat(run.out()).contains("io.cache");
    }

    @Test
    void theShardsTogetherAreTheWholeRun() {
        String text = AXIOMS + SUM + USE + BUG;
        List<Invocation> shards = Lists.map(List.of(1, 2), k -> workspace.verify("bpl", text, "--shard=" + k + "/2"));
        assertThat(shards).map(Invocation::status).containsExactly("failed", "verified");
        assertThat(shards.getLast().out()).contains("shard 2/2");
        assertThat(Lists.flatMap(shards, shard -> shard.entries("results")))
                .containsExactlyInAnyOrderElementsOf(
                        workspace.verify("bpl", text).entries("results"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--shard=0/2", "--shard=3/2", "--shard=1", "--cache=p.bpl", "--cache="})
    void badValuesAreRefused(String flag) {
        Invocation run = workspace.verify("bpl", SUM, flag);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains(flag.substring(0, flag.indexOf('=')) + "` takes");
    }

    @Test
    void theProfileNamesPhasesAndChecks() {
        assertThat(workspace.verify("bpl", SUM, "--profile").err())
                .containsSubsequence("reading", "symbolicEval", "solving", "in all", "slowest checks:", "] in Sum");
    }
}
