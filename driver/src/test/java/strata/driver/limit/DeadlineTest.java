package strata.driver.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import strata.backends.limit.Deadline;
import strata.backends.solver.Solver;
import strata.driver.Plan;
import strata.driver.Questions;
import strata.driver.Scrutiny;
import strata.driver.Solving;
import strata.driver.Verifier;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

class DeadlineTest {
    /** Proves everything but the check labelled {@code hard}, on which it heeds no limit. */
    private record Stubborn(CompletableFuture<String> release) implements Solver {
        @Override
        public String name() {
            return "stubborn";
        }

        @Override
        public Solver limitedTo(long memoryBytes) {
            return this;
        }

        @Override
        public Session open() {
            return new Session() {
                @Override
                public String send(String commands, Duration limit) {
                    return commands.contains("; hard")
                            ? release.join()
                            : commands.contains("(check-sat)") ? "unsat" : "";
                }

                @Override
                public void close() {}
            };
        }
    }

    private static final Program PROGRAM = CoreReader.read(
            new Source(
                    "t",
                    "procedure A(x : int) { assert x < x + 1; }; procedure B(x : int) { assert [hard]: x > 0; }; procedure C(x : int) { assert x > 0; };"));

    @Test
    void theResultsSoFarOutliveASolverThatNeverReturns() {
        Stubborn solver = new Stubborn(new CompletableFuture<>());
        Solving solving =
                new Solving(solver, Map.of(), Duration.ofHours(1), Long.MAX_VALUE, 1, false, true, Optional.empty());
        Verifier verifier =
                new Verifier(Plan.DEFAULT, Questions.DEFAULT, solving, Scrutiny.DEFAULT, (pass, result, time) -> {});
        // Loads the passes' classes before the clock starts.
        verifier.encode(PROGRAM);
        Report report = verifier.verify("t", PROGRAM, Deadline.after(Duration.ofSeconds(1)));
        solver.release().complete("unknown");
        assertThat(report.status()).isEqualTo(Status.UNPROVEN);
        assertThat(report.results())
                .extracting(CheckResult::verdict)
                .containsExactly(Verdict.PASS, Verdict.UNKNOWN, Verdict.UNKNOWN);
        assertThat(report.results().getLast().doubt().cause()).isEqualTo(CheckResult.Cause.LIMIT);
    }

    @Test
    void aDeadlineBeforeTheChecksAreKnownProvesNothing() {
        assertThatThrownBy(() -> Verifier.DEFAULT.verify("t", PROGRAM, Deadline.after(Duration.ZERO)))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(Report.refused("t", refusal).status())
                                .isEqualTo(Status.UNPROVEN));
    }
}
