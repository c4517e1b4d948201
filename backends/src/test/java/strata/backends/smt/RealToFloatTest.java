package strata.backends.smt;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.backends.solver.Solver;
import strata.backends.solver.Solvers;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Holds the definition to Java's rounding. Bounds, and no equation, fix the real, so that the solver cannot just evaluate it. */
class RealToFloatTest {
    private static String compare(String decimal, Literal.Floating expected) {
        Type.Floating format = expected.type();
        String real = Literals.of(new Literal.Real(Rational.of(new BigDecimal(decimal))));
        try (Solver.Session session = Solvers.named("z3").orElseThrow().open()) {
            return session.send(
                            RealToFloat.definition("f", format) + "(push 1)(declare-const v Real)(assert (<= " + real
                                    + " v " + real + "))(assert (distinct (f RNE v) " + Literals.of(expected)
                                    + "))(check-sat)",
                            Duration.ofSeconds(60))
                    .strip();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "1",
                "-0.1",
                "16777217",
                "16777219",
                "16777217.000000001",
                "1e-45",
                "7e-46",
                "7.1e-46",
                "-1e-90",
                "1.1754943e-38",
                "3.4028235e38",
                "3.4028236e38",
                "-1e400",
                "9007199254740993",
                "2.5e-324"
            })
    void roundsAsJavaDoes(String decimal) {
        assertThat(compare(decimal, Literal.Floating.of(Float.parseFloat(decimal))))
                .isEqualTo("unsat");
        assertThat(compare(decimal, Literal.Floating.of(Double.parseDouble(decimal))))
                .isEqualTo("unsat");
    }

    @Test
    void theNextFloatIsNotTheResult() {
        assertThat(compare("0.1", Literal.Floating.of(Math.nextUp(0.1f)))).isEqualTo("sat");
    }
}
