package strata.driver.infer.expectation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;

/**
 * A procedure without inputs that asks for its expected value. Its bound is infinite, as is the reward of each run that an
 * observation rejects, until the bound is known: such a run is worth as much as the bound, which makes the value conditional.
 */
final class ValueQuestion {
    private static final int MAX_STATES = 4_000;
    private static final int FEW_STATES = 200;
    private static final MathContext DIGITS = new MathContext(6, RoundingMode.DOWN);
    private static final MathContext ROUGH = new MathContext(3, RoundingMode.UP);

    private final Procedure procedure;
    private final Rational value;
    private final boolean exact;

    /** @throws Refusal if the value cannot be computed */
    ValueQuestion(Procedure procedure) {
        this.procedure = procedure;
        Expr post = procedure.contract().ensures().getFirst().expr();
        try {
            MarkovChain all = chain(Ereals.ZERO, post, MAX_STATES);
            exact = all.isWhole();
            int limit = exact ? MAX_STATES : FEW_STATES;
            Rational earned = (exact ? all : chain(Ereals.ZERO, post, limit)).valueFrom(Map.of());
            Rational rejected = claiming(Ereals.ONE).body().equals(procedure.body())
                    ? Outcomes.ZERO
                    : chain(Ereals.ONE, Ereals.ZERO, limit).valueFrom(Map.of());
            if (rejected.equals(Outcomes.ONE)) {
                throw Refusal.of(
                        Code.MISMATCH,
                        procedure.place(),
                        "no run passes the observations, so there is no conditional value");
            }
            value = earned.divide(Outcomes.ONE.add(rejected.negate()));
        } catch (Outcomes.Beyond beyond) {
            throw Refusal.unsupported(
                    procedure.place(),
                    "the value cannot be computed: it is infinite, or needs reals or too many states; give a bound with `--pre`");
        }
    }

    private MarkovChain chain(Expr rejection, Expr post, int limit) {
        return new MarkovChain(claiming(rejection), post, List.of(Map.of()), limit);
    }

    /** The upper bounds to try, tightest first. */
    List<Rational> bounds() {
        return exact
                ? List.of(value)
                : Stream.of("1.0001", "1.1", "2")
                        .map(factor -> Rational.of(decimal(value).multiply(new BigDecimal(factor), ROUGH)))
                        .distinct()
                        .toList();
    }

    Procedure claiming(Rational bound) {
        return claiming(Ereals.of(bound));
    }

    private Procedure claiming(Expr bound) {
        Contract contract = procedure.contract();
        return procedure
                .mapStatements(body -> Stmts.rewrite(
                        body,
                        Stmt.Quantitative.class,
                        step -> List.of(
                                step.effect() == Effect.TICK
                                                && step.operand(0).equals(Ereals.INFINITY)
                                                && isConditional()
                                        ? Stmt.Quantitative.of(Effect.TICK, step.metadata(), bound)
                                        : step)))
                .withContract(new Contract(
                        List.of(new Clause(null, false, bound, Metadata.at(procedure.place()))),
                        contract.ensures(),
                        contract.modifies()));
    }

    /** Only run times have rewards of their own. */
    private boolean isConditional() {
        return !procedure.metadata().calculus().equals(Optional.of(Calculus.ERT));
    }

    /** @param proved the upper bound that a rule was found for */
    Diagnostic answer(Optional<Rational> proved) {
        String text = exact
                ? "exactly " + fraction(value)
                : "at least " + decimal(value).toPlainString()
                        + proved.map(bound -> " and at most " + fraction(bound)).orElse("; no upper bound was found");
        return new Diagnostic(
                Diagnostic.Severity.NOTE,
                Code.VALUE,
                "with each variable starting at its least value, the expected value is " + text,
                procedure.place());
    }

    private static String fraction(Rational number) {
        return number.decimal()
                .map(BigDecimal::toPlainString)
                .orElseGet(() -> number.numerator() + "/" + number.denominator() + " (about "
                        + decimal(number).toPlainString() + ")");
    }

    private static BigDecimal decimal(Rational number) {
        return new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()), DIGITS);
    }
}
