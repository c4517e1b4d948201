package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import strata.backends.z3.Z3Host;
import strata.backends.z3.Z3Hosts;

class Z3HostTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final String HARD = """
            (declare-const a (_ BitVec 256)) (declare-const b (_ BitVec 256))
            (assert (distinct (bvadd (bvmul (bvudiv a b) b) (bvurem a b)) a)) (check-sat)""";

    private final Z3Hosts hosts = new Z3Hosts();
    private final Solver z3 = new EmbeddedZ3(hosts, Long.MAX_VALUE);

    @AfterEach
    void endTheHost() {
        hosts.current().ifPresent(Z3Host::kill);
    }

    @Test
    void aSessionOutlivesACrashThatItDidNotCause() {
        try (Solver.Session session = z3.open()) {
            session.send("(declare-const x Int) (assert (> x 0))", LIMIT);
            hosts.current().orElseThrow().kill();
            assertThat(session.send("(assert (< x 0)) (check-sat)", LIMIT)).isEqualToIgnoringWhitespace("unsat");
        }
    }

    @Test
    void aQueryThatEndsEveryHostIsAFaultAndTheNextIsAnswered() throws InterruptedException {
        Set<ProcessHandle> others = ProcessHandle.current().children().collect(Collectors.toSet());
        try (Solver.Session session = z3.open()) {
            CompletableFuture<String> answer = CompletableFuture.supplyAsync(() -> session.send(HARD, LIMIT));
            while (!answer.isDone()) {
                Thread.sleep(500);
                ProcessHandle.current()
                        .children()
                        .filter(child -> !others.contains(child))
                        .forEach(ProcessHandle::destroyForcibly);
            }
            assertThat(answer.exceptionNow())
                    .isInstanceOf(SolverException.class)
                    .hasMessage("Z3 crashed");
        }
        try (Solver.Session session = z3.open()) {
            assertThat(session.send("(check-sat)", LIMIT)).isEqualToIgnoringWhitespace("sat");
        }
    }

    @Test
    void aSessionKnowsNothingOfTheOneBefore() {
        for (int i = 0; i < 4; i++) {
            try (Solver.Session session = z3.open()) {
                assertThat(session.send("(declare-const x Int) (check-sat) (assert false)", LIMIT))
                        .isEqualToIgnoringWhitespace("sat");
            }
        }
    }

    @Test
    void aLimitStopsItsOwnQueryAlone() {
        try (Solver.Session late = z3.open();
                Solver.Session large = z3.limitedTo(1).open();
                Solver.Session other = z3.open()) {
            assertThatThrownBy(() -> late.send(HARD, Duration.ofMillis(200)))
                    .isInstanceOfSatisfying(
                            SolverException.class, e -> assertThat(e.reason()).isEqualTo(SolverException.Reason.TIME));
            assertThatThrownBy(() -> large.send(HARD, LIMIT))
                    .isInstanceOfSatisfying(
                            SolverException.class,
                            e -> assertThat(e.reason()).isEqualTo(SolverException.Reason.MEMORY));
            assertThat(other.send("(check-sat)", LIMIT)).isEqualToIgnoringWhitespace("sat");
        }
    }
}
