package strata.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import strata.backends.limit.Deadline;
import strata.backends.solver.SolverSetup;
import strata.backends.solver.Solvers;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.infer.Inference;
import strata.driver.infer.guess.Guess;
import strata.driver.infer.guess.Guesser;
import strata.driver.infer.guess.Problem;
import strata.driver.prove.ProofListener;
import strata.driver.prove.Prover;
import strata.driver.verdict.CheckMode;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;

/** Whatever is guessed, no check that a run fails is ever proved. */
class LyingGuesserTest {
    /** Proposes falsehood, and random comparisons of what is in scope. */
    private record Liar(Random random) implements Guesser {
        @Override
        public String name() {
            return "liar";
        }

        @Override
        public boolean isCostly() {
            return false;
        }

        @Override
        public Guess guess(Problem problem) {
            return Guess.of(problem.wanted(), site -> {
                List<Expr> terms = Lists.concat(
                        Lists.filter(List.copyOf(site.scope()), variable -> variable.type() == Basic.INT),
                        List.of(Literal.of(0), Literal.of(2)));
                Supplier<Expr> atom = () -> List.of(Op.INT_LT, Op.INT_LE, Op.EQ, Op.NE)
                        .get(random.nextInt(4))
                        .of(terms.get(random.nextInt(terms.size())), terms.get(random.nextInt(terms.size())));
                return Lists.append(
                        Stream.generate(() -> random.nextBoolean() ? atom.get() : Op.OR.of(atom.get(), atom.get()))
                                .limit(80)
                                .toList(),
                        Literal.FALSE);
            });
        }
    }

    @Provide
    Arbitrary<String> programs() {
        return RandomProgram.deterministic();
    }

    private static void assertNoFalseProof(Program program, List<CheckResult> results) {
        Set<String> failures = RandomProgram.failuresOnTheMachine(program);
        assertThat(results)
                .filteredOn(result -> failures.contains(result.id().label()))
                .hasSizeGreaterThanOrEqualTo(failures.size())
                .allMatch(result ->
                        result.verdict() != Verdict.PASS || !result.conditions().isEmpty());
    }

    @Property(seed = "1")
    void randomClausesProveNothingFalse(@ForAll("programs") String text, @ForAll long seed) {
        Program program = CoreReader.read(new Source("t", text));
        Program structured = Plan.DEFAULT.structuring().run(program);
        SolverSetup solver = new SolverSetup(Solvers.named("z3").orElseThrow(), Map.of(), Optional.empty());
        Prover prover =
                new Prover(Questions.DEFAULT, Solving.DEFAULT, solver, false, ProofListener.NONE, Deadline.NEVER);
        List<Evidence> evidence = prover.prove(Plan.DEFAULT.flattening().run(structured), Set.of())
                .evidence();
        List<CheckResult> before = Judge.judge(evidence, CheckMode.DEDUCTIVE);
        Inference inference = new Inference(
                Inferring.DEFAULT,
                Plan.DEFAULT.flattening(),
                prover,
                new Z3ForGuessing(Solving.DEFAULT.memoryBytes()),
                List.of(List.of(new Liar(new Random(seed)))));
        assertNoFalseProof(
                program, inference.infer(structured, before, evidence).after(before, CheckMode.DEDUCTIVE));
    }

    @Property(seed = "2")
    void theRealGuessersProveNothingFalse(@ForAll("programs") String text) {
        Program program = CoreReader.read(new Source("t", text));
        Verifier verifier = new Verifier(
                Plan.DEFAULT,
                Questions.DEFAULT,
                Solving.DEFAULT,
                Scrutiny.NONE,
                Verifier.DEFAULT.listener(),
                new Inferring(true, Optional.of(Duration.ofSeconds(1)), true, Optional.empty()));
        assertNoFalseProof(program, verifier.verify("t", program).results());
    }
}
