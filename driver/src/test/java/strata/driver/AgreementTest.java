package strata.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import strata.backends.solver.Solver;
import strata.backends.solver.Solvers;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.meta.CheckKind;
import strata.dsl.parse.CoreReader;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Source;
import strata.transforms.Catalogue;
import strata.transforms.PassInfo;
import strata.transforms.Pipeline;

/** On random programs, what a solver says of each assert must be what running the program shows. */
class AgreementTest {
    private static final String EXACTLY =
            "liftInternalFuncDecls,inlineProcedures,unroll(k=" + RandomProgram.RANGE + ")";
    private static final Set<String> QUANTITATIVE =
            Set.of("expectationCalls", "proofRules", "pairEntailments", "reduceExpectations");
    private static final Duration AMPLE = Duration.ofMinutes(2);

    @Provide
    Arbitrary<String> programs() {
        return RandomProgram.deterministic();
    }

    @Provide
    Arbitrary<String> choosingPrograms() {
        return RandomProgram.withChoices();
    }

    private static Program read(String text) {
        return CoreReader.read(new Source("t", text));
    }

    private static Report verify(Program program, String passes, int pathCap, Solver solver, Scrutiny scrutiny) {
        Plan plan = new Plan(
                Pipeline.parse(passes), List.of("P"), OptionalInt.empty(), pathCap, pathCap == 1, false, Shard.ALL);
        Solving solving =
                new Solving(solver, Map.of(), AMPLE, Solving.DEFAULT.memoryBytes(), 1, false, true, Optional.empty());
        return new Verifier(plan, Questions.DEFAULT, solving, scrutiny, (pass, result, time) -> {})
                .verify("t", program);
    }

    private static Report verify(Program program, String passes) {
        return verify(program, passes, 1, Solvers.named("z3").orElseThrow(), Scrutiny.NONE);
    }

    @Property(seed = "1")
    void everySolverAgreesWithTheMachine(@ForAll("programs") String text) {
        Program program = read(text);
        Set<String> failures = RandomProgram.failuresOnTheMachine(program);
        for (Solver solver : Stream.of("z3", "smtinterpol", "cvc5", "/usr/bin/z3")
                .flatMap(name -> Solvers.named(name).stream())
                .toList()) {
            Report report = verify(program, EXACTLY, 1, solver, Scrutiny.NONE);
            report.results().stream()
                    .filter(result -> result.id().kind() == CheckKind.ASSERTION)
                    .forEach(result -> Statistics.collect(result.verdict()));
            assertThat(RandomProgram.labels(report, Verdict.UNKNOWN))
                    .as(solver.name())
                    .isEmpty();
            assertThat(RandomProgram.labels(report, Verdict.FAIL))
                    .as(solver.name())
                    .isEqualTo(failures);
        }
        assertThat(RandomProgram.labels(
                        verify(program, EXACTLY, 3, Solvers.named("z3").orElseThrow(), Scrutiny.NONE), Verdict.FAIL))
                .isEqualTo(failures);
        Statistics.coverage(coverage -> List.of(Verdict.PASS, Verdict.FAIL)
                .forEach(verdict -> coverage.check(verdict).count(count -> count > 0)));
    }

    /** The pipeline that brings a pass what it needs, by exact steps only. */
    private static String leadingTo(String pass) {
        String structured = "liftInternalFuncDecls,precondElim,termCheck,inlineProcedures,";
        // Both bounds are beyond every run.
        String straight = structured + "inlineAnnotated,unroll(k=" + RandomProgram.RANGE + "),contractElim,";
        return switch (pass) {
            case "unroll" -> "unroll(k=1)";
            case "kInduction" -> structured + "inlineAnnotated,kInduction(k=2)";
            case "loopElim" -> "insertLoopInvariantAsserts,loopElim";
            case "filterProcedures" -> "filterProcedures(P)";
            case "contractElim" -> structured + "inlineAnnotated,contractElim";
            case "monomorphizeProcedures", "encodeTypes" -> straight + pass;
            case "monomorphizeFunctions" -> straight + "monomorphizeProcedures," + pass;
            case "symbolicEval" -> straight + "monomorphizeProcedures,monomorphizeFunctions,symbolicEval";
            case "liftLambdas" -> leadingTo("symbolicEval") + ",liftLambdas";
            case "liftInternalFuncDecls", "callElim", "insertLoopInvariantAsserts" -> pass;
            default -> "liftInternalFuncDecls," + pass;
        };
    }

    @Property(seed = "2")
    void everyPassKeepsThePromiseOfItsTag(@ForAll("programs") String text) {
        Program program = read(text);
        Set<String> failures = RandomProgram.failuresOnTheMachine(program);
        for (PassInfo pass : Lists.filter(Catalogue.passes(), candidate -> !QUANTITATIVE.contains(candidate.name()))) {
            Report report = verify(program, leadingTo(pass.name()) + "," + EXACTLY);
            Set<String> found = RandomProgram.labels(report, Verdict.FAIL);
            if (pass.approximation().keepsRefutations()) {
                assertThat(failures).as(pass.name()).containsAll(found);
            }
            if (pass.approximation().keepsProofs()) {
                assertThat(report.results())
                        .as(pass.name())
                        .filteredOn(result -> failures.contains(result.id().label()))
                        .hasSizeGreaterThanOrEqualTo(failures.size())
                        .allMatch(result -> result.verdict() == Verdict.FAIL
                                || !result.conditions().isEmpty());
            }
            assertThat(report.results())
                    .as(pass.name())
                    .filteredOn(result -> result.certainty() == Certainty.PROVABLE)
                    .allMatch(result -> failures.contains(result.id().label()));
        }
    }

    @Property(seed = "3")
    void exactlyTheRealFailuresAreConfirmed(@ForAll("choosingPrograms") String text) {
        Program program = read(text);
        Report report =
                verify(program, "liftInternalFuncDecls", 1, Solvers.named("z3").orElseThrow(), Scrutiny.DEFAULT);
        assertThat(report.results().stream()
                        .filter(result -> result.certainty() == Certainty.CONCRETE)
                        .map(result -> result.id().label()))
                .hasSameElementsAs(RandomProgram.labels(verify(program, EXACTLY), Verdict.FAIL));
    }

    @Property(seed = "4")
    void everyStagePrintsAndReadsBackAsItWas(@ForAll("choosingPrograms") String text) {
        Plan.DEFAULT
                .pipeline()
                .run(
                        read(text),
                        (pass, stage, time) -> assertThat(
                                        read(CorePrinter.print(stage)).declarations())
                                .as(pass)
                                .containsExactlyInAnyOrderElementsOf(stage.declarations()));
    }
}
