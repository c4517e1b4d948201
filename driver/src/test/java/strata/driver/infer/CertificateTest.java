package strata.driver.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.backends.limit.Deadline;
import strata.backends.solver.SolverSetup;
import strata.backends.solver.Solvers;
import strata.driver.Questions;
import strata.driver.Solving;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Sites;
import strata.driver.prove.ProofListener;
import strata.driver.prove.Prover;
import strata.driver.verdict.CheckMode;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;
import strata.frontends.notation.CoreNotation;
import strata.transforms.Pipeline;

/** The last line of defence, given clauses that the pruning should never have let through. */
class CertificateTest {
    private static final Pipeline FLATTENING =
            Pipeline.parse("insertLoopInvariantAsserts,loopElim,contractElim,symbolicEval");

    @ParameterizedTest
    @CsvSource({"0, 1, true", "5, 1, false", "0, 7, false"})
    void aClauseCountsOnlyIfItHoldsOnEntryAndIsKept(int start, int step, boolean holds) {
        Program program = CoreReader.read(new Source(
                "t",
                "procedure P() { var i : int := %d; while (i < 3) { i := i + %d; } assert i == 3; };"
                        .formatted(start, step)));
        SolverSetup solver = new SolverSetup(Solvers.named("z3").orElseThrow(), Map.of(), Optional.empty());
        Prover prover =
                new Prover(Questions.DEFAULT, Solving.DEFAULT, solver, false, ProofListener.NONE, Deadline.NEVER);
        List<Evidence> evidence =
                prover.prove(FLATTENING.run(program), Set.of()).evidence();
        Sites sites = Sites.find(program, Set.of("P"), new CoreNotation(program));
        List<Candidate> clauses = List.of(new Candidate(
                sites.all().getFirst(), Op.INT_LE.of(new Expr.Var("i", Basic.INT), Literal.of(3)), "test"));

        Inference.Outcome outcome = new Certificate(sites, FLATTENING, prover, evidence)
                .best(clauses, clauses, Set.of(evidence.getFirst().id()));
        assertThat(Judge.judge(outcome.evidence(), CheckMode.DEDUCTIVE)
                        .getFirst()
                        .verdict())
                .isEqualTo(holds ? Verdict.PASS : Verdict.FAIL);
    }
}
