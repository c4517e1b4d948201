package strata.backends.solver;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.backends.smt.SExpr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;

/** Linear inequalities over numbered real unknowns, solved exactly as more are added. */
public final class LinearProgram implements AutoCloseable {
    private static final long STEPS = 20_000_000;
    private static final Duration LIMIT = Duration.ofSeconds(5);

    private final Z3ForGuessing z3;
    private final StringBuilder unsent = new StringBuilder();
    private Solver.@Nullable Session session;
    private int declared;

    public LinearProgram(Z3ForGuessing z3) {
        this.z3 = z3;
    }

    /** The sum of the unknowns times their factors, plus the constant, is not negative. */
    public void require(Map<Integer, Rational> factors, Rational constant) {
        unsent.append(factors.entrySet().stream()
                .map(term -> " (* " + text(term.getValue()) + " u" + term.getKey() + ")")
                .collect(joining("", "(assert (>= (+ 0.0 " + text(constant), ") 0.0))")));
    }

    /** Values for so many unknowns. Empty if there are none, or the solver finds none in time. */
    public Optional<List<Rational>> solve(int unknowns, Deadline deadline) {
        try {
            String commands = (session == null ? "(set-option :smt.arith.solver 2)(set-logic QF_LRA)" : "")
                    + IntStream.range(declared, unknowns)
                            .mapToObj(i -> "(declare-const u" + i + " Real)")
                            .collect(joining())
                    + unsent;
            session = session == null ? z3.open(STEPS) : session;
            declared = unknowns;
            unsent.setLength(0);
            if (unknowns == 0
                    || !session.send(commands + "(check-sat)", deadline.cap(LIMIT))
                            .strip()
                            .equals("sat")) {
                return Optional.empty();
            }
            String values = session.send(
                    IntStream.range(0, unknowns).mapToObj(i -> "u" + i).collect(joining(" ", "(get-value (", "))")),
                    LIMIT);
            return Optional.of(Lists.map(
                    SExpr.parse(values).getFirst().items(),
                    pair -> number(pair.items().getLast())));
        } catch (SolverException e) {
            return Optional.empty();
        }
    }

    private static String text(Rational value) {
        return value.signum() < 0
                ? "(- " + text(value.negate()) + ")"
                : "(/ " + value.numerator() + ".0 " + value.denominator() + ".0)";
    }

    private static Rational number(SExpr value) {
        return value.isForm("-", 2)
                ? number(value.items().getLast()).negate()
                : value.isForm("/", 3)
                        ? number(value.items().get(1))
                                .divide(number(value.items().get(2)))
                        : Rational.of(new BigDecimal(value.toString()));
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
