package strata.driver.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import strata.dsl.ir.Stmt;

class OutcomeTest {
    @ParameterizedTest
    @CsvSource({
        "POSSIBLE,   IMPOSSIBLE, PASS,    NONE,    NONE,    NONE",
        "IMPOSSIBLE, POSSIBLE,   FAIL,    ERROR,   ERROR,   ERROR",
        "POSSIBLE,   POSSIBLE,   FAIL,    ERROR,   NOTE,    ERROR",
        "IMPOSSIBLE, IMPOSSIBLE, PASS,    WARNING, WARNING, WARNING",
        "POSSIBLE,   OPEN,       UNKNOWN, ERROR,   NOTE,    NOTE",
        "IMPOSSIBLE, OPEN,       FAIL,    ERROR,   ERROR,   ERROR",
        "OPEN,       POSSIBLE,   FAIL,    ERROR,   NOTE,    ERROR",
        "OPEN,       IMPOSSIBLE, PASS,    NONE,    NONE,    NONE",
        "OPEN,       OPEN,       UNKNOWN, ERROR,   NOTE,    NOTE"
    })
    void anAssertsLevelDependsOnTheMode(
            Possibility holding,
            Possibility failing,
            Verdict verdict,
            Level deductive,
            Level bugFinding,
            Level completeSpec) {
        Outcome outcome = Outcome.of(holding, failing);
        assertThat(outcome.verdict(Stmt.Goal.ASSERT)).isEqualTo(verdict);
        assertThat(Stream.of(CheckMode.values()).map(mode -> outcome.level(Stmt.Goal.ASSERT, mode)))
                .containsExactly(deductive, bugFinding, completeSpec);
    }

    @ParameterizedTest
    @EnumSource(CheckMode.class)
    void anUnreachableCoverIsAnErrorInEveryMode(CheckMode mode) {
        assertThat(Outcome.UNREACHABLE.level(Stmt.Goal.COVER, mode)).isEqualTo(Level.ERROR);
    }

    @Test
    void anUndecidedPathKeepsACheckFromPassing() {
        assertThat(Outcome.TRUE_IF_REACHED.merge(Outcome.UNKNOWN).verdict(Stmt.Goal.ASSERT))
                .isEqualTo(Verdict.UNKNOWN);
    }
}
