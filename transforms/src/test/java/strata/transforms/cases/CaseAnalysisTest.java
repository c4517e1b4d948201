package strata.transforms.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;

class CaseAnalysisTest {
    private static final Expr.Var X = new Expr.Var("x", Basic.INT);
    private static final Expr.Var Y = new Expr.Var("y", Basic.INT);
    private static final Expr.Var B = new Expr.Var("b", Basic.BOOL);

    private final SplittableRandom random = new SplittableRandom(7);

    private static Optional<Expr> analysed(Expr formula) {
        return CaseAnalysis.of(formula, variable -> Optional.empty(), term -> term);
    }

    private Expr fraction() {
        return new Literal.Real(
                new Rational(BigInteger.valueOf(random.nextInt(-4, 5)), BigInteger.valueOf(random.nextInt(1, 4))));
    }

    private Expr number(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 5)) {
            case 0 -> fraction();
            case 1 -> Op.INT_TO_REAL.of(random.nextBoolean() ? X : Y);
            case 2 -> Op.REAL_ADD.of(number(depth - 1), number(depth - 1));
            case 3 -> Op.REAL_MUL.of(fraction(), number(depth - 1));
            default -> Op.ITE.of(formula(depth - 1), number(depth - 1), number(depth - 1));
        };
    }

    private Expr formula(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0 -> B;
            case 1 -> Op.NOT.of(formula(depth - 1));
            case 2 -> (random.nextBoolean() ? Op.AND : Op.OR).of(formula(depth - 1), formula(depth - 1));
            case 3 -> Op.EQ.of(number(depth - 1), number(depth - 1));
            default -> Op.REAL_LE.of(number(depth - 1), number(depth - 1));
        };
    }

    private static Literal value(Expr term, Map<Expr.Var, Literal> state) {
        return switch (term) {
            case Expr.App app
            when app.head() == Op.ITE ->
                value(app.argument(value(app.argument(0), state).equals(Literal.TRUE) ? 1 : 2), state);
            case Expr.App app ->
                Folding.fold((Op) app.head(), Lists.map(app.arguments(), each -> value(each, state)), app.type())
                        .orElseThrow();
            case Expr.Var variable -> state.get(variable);
            default -> (Literal) term;
        };
    }

    @Test
    void aRandomFormulaKeepsItsValueInEveryState() {
        int compared = 0;
        for (int i = 0; i < 400; i++) {
            Expr formula = formula(4);
            for (Expr cases : analysed(formula).stream().toList()) {
                compared++;
                for (int n = 0; n < 2 * 9 * 9; n++) {
                    Map<Expr.Var, Literal> state = Map.of(
                            B, Literal.of(n % 2 == 0), X, Literal.of((n / 2 % 9) - 4), Y, Literal.of((n / 18) - 4));
                    assertThat(value(cases, state))
                            .as("%s in %s", formula, state)
                            .isEqualTo(value(formula, state));
                }
            }
        }
        assertThat(compared).isGreaterThan(300);
    }

    @Test
    void whatIsNotLinearOverIntegersIsLeftAlone() {
        assertThat(analysed(Op.INT_LE.of(X, Op.INT_MUL.of(X, Y)))).isEmpty();
        assertThat(analysed(Op.REAL_LE.of(fraction(), new Expr.Var("r", Basic.REAL))))
                .isEmpty();
    }
}
