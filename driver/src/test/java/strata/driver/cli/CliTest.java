package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.golden.Output;
import strata.dsl.ir.Lists;
import strata.transforms.Catalogue;

class CliTest {
    private record Result(int code, String out, String err) {
        JsonObject json() {
            return JsonParser.parseString(out).getAsJsonObject();
        }

        String status() {
            return json().get("status").getAsString();
        }
    }

    @TempDir
    Path folder;

    @BeforeEach
    void writePrograms() throws IOException {
        Files.writeString(
                folder.resolve("good.core.st"),
                "procedure P(n : int) { var i : int := 0; while (i < n) invariant i >= 0 { i := i + 1; } assert i >= 0; };");
        Files.writeString(
                folder.resolve("bad one.core.st"),
                "procedure A(x : int, out y : int) spec { ensures x != 2; } { y := 1 / x; };\nprocedure B() { assert true; };");
        Files.writeString(folder.resolve("broken.core.st"), "procedure");
        Files.writeString(folder.resolve("other.core.st"), "program Other;");
    }

    private Result pipe(String input, String line) {
        List<String> words = Stream.of(line.split(" ", -1))
                .map(word -> word.replace("BAD", "bad one.core.st").replace("GOOD", "good.core.st"))
                .toList();
        Output output = Cli.capture(folder, input, words);
        return new Result(output.exitCode(), output.out(), output.err());
    }

    private Result run(String line) {
        return pipe("", line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            0 # verify GOOD
            0 # --check-amount=full verify GOOD --incremental --use-array-theory --no-cse --path-cap none --parallel 2 --include x --overflow-checks all
            2 # verify GOOD BAD
            4 # verify BAD other.core.st
            1 # verify other.core.st broken.core.st BAD
            1 # verify missing.core.st GOOD
            1 # verify -
            0 # verify BAD --check-mode deductive --check-mode bugFinding
            0 # verify BAD --procedures B
            1 # verify BAD --procedures C
            0 # verify BAD --no-check division,postcondition
            2 # verify BAD --check-only division
            0 # verify BAD --check
            0 # verify BAD --type-check
            1 # verify broken.core.st --parse-only
            0 # check GOOD BAD
            0 # run GOOD --seed 1
            2 # run BAD --entry A --input x=0
            """)
    void exitCodesFollowTheContract(int code, String line) {
        assertThat(run(line).code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            verfy GOOD                       # did you mean `verify`
            verify GOOD --unrol 3            # did you mean `--unroll`
            verify GOOD --unroll             # needs a value
            verify GOOD --unroll many        # takes a whole number
            verify GOOD --check-mode fast    # takes one of deductive
            verify GOOD --solver no-such-one # there is no solver
            verify GOOD --no-solve           # needs `--vc-directory`
            check GOOD --unroll 3            # does not take `--unroll`
            translate GOOD --unroll 3        # name a pass
            transform GOOD --functions f     # must follow the pass
            verify                           # needs a file
            run GOOD                         # parameter `n` needs a value
            run GOOD --input n=true          # is no value for `n`
            run BAD                          # `--entry` must name
            """)
    void aMistakeIsExplainedOnStandardError(String line, String message) {
        Result result = run(line);
        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains(message);
    }

    @Test
    void anUnrolledProgramStaysBoundedThroughAPipe() {
        Result result = pipe(run("transform --passes unroll(k=3) GOOD").out(), "verify - --format json");
        assertThat(result.status()).isEqualTo("bounded");
        assertThat(result.json().get("bounds")).hasToString("{\"unroll\":3}");
    }

    @Test
    void everySavedStageGivesTheSameVerdict() throws IOException {
        run("verify GOOD --unroll 2 --keep-all-files stages");
        try (Stream<Path> stages = Files.list(folder.resolve("stages"))) {
            assertThat(stages.toList())
                    .hasSizeGreaterThan(5)
                    .allSatisfy(stage -> assertThat(run("verify --format json --unroll 2 stages/" + stage.getFileName())
                                    .status())
                            .isEqualTo("bounded"));
        }
    }

    @Test
    void jsonHasTheContractsFields() {
        JsonObject failure = run("verify BAD --format json --check-only postcondition")
                .json()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(failure.asMap())
                .containsAllEntriesOf(
                        JsonParser.parseString("""
                {"procedure": "A", "label": "A_ensures_0", "kind": "postcondition", "verdict": "fail", "file": "bad one.core.st", "line": 1, "column": 75,
                 "related": [{"file": "bad one.core.st", "line": 1, "column": 42}], "soundness": "exact", "certainty": "concrete", "model": {"x": "2"}}
                """).getAsJsonObject().asMap());
    }

    @Test
    void sarifHasLevelsAndRelatedLocations() throws IOException {
        JsonObject log = run("verify BAD --format sarif --sarif").json();
        JsonObject result = log.getAsJsonArray("runs")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(1)
                .getAsJsonObject();
        assertThat(log.get("version").getAsString()).isEqualTo("2.1.0");
        assertThat(result.get("level").getAsString()).isEqualTo("error");
        assertThat(result.get("relatedLocations").toString())
                .contains("\"uri\":\"bad%20one.core.st\"", "\"startColumn\":42");
        assertThat(JsonParser.parseString(Files.readString(folder.resolve("bad one.core.st.sarif")))
                        .getAsJsonObject()
                        .keySet())
                .isEqualTo(log.keySet());
    }

    @Test
    void checksAfterAnEarlyStopAreNotPassed() {
        assertThat(run("verify BAD --stop-on-first-error --format json").json().getAsJsonArray("results"))
                .extracting(result -> result.getAsJsonObject().get("verdict").getAsString())
                .containsExactly("fail", "unknown", "unknown");
    }

    @Test
    void aLinkedFileComesFirst() throws IOException {
        Files.writeString(folder.resolve("library.core.st"), "const c : int; axiom c > 0;");
        assertThat(pipe("procedure P() { assert c != 0; };", "verify - --link library.core.st --format json")
                        .status())
                .isEqualTo("verified");
    }

    @Test
    void deepNestingIsNoTrouble() {
        assertThat(pipe(
                                "procedure P(a : int) { assert " + "(".repeat(5000) + "a == a" + ")".repeat(5000)
                                        + "; };",
                                "verify -")
                        .code())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/usr/bin/z3", "/usr/bin/cvc5 --incremental"})
    void solversRunTheScriptAsItIs(String solver) throws IOException {
        List<String> command = List.of(solver.split(" ", -1));
        assumeTrue(Files.isExecutable(Path.of(command.getFirst())), solver + " is not installed");
        run("translate --to smt2 BAD -o out.smt2");
        Process process = new ProcessBuilder(
                        Lists.append(command, folder.resolve("out.smt2").toString()))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactly("sat", "sat", "unsat");
    }

    @Test
    void theManualListsEveryFlagAndPass() throws IOException {
        assertThat(Files.readString(Path.of("../docs/commands.md")))
                .contains(Stream.of(Flag.values()).map(flag -> "--" + flag.id).toList());
        assertThat(Files.readString(Path.of("../docs/passes.md")))
                .contains(Lists.map(Catalogue.passes(), pass -> "`" + pass.name()));
    }
}
