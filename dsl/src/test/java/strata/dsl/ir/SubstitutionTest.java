package strata.dsl.ir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SubstitutionTest {
    private final Expr.Var x = new Expr.Var("x", Basic.INT);
    private final Expr.Var y = new Expr.Var("y", Basic.INT);

    @Test
    void replacesAllVariablesAtOnce() {
        assertThat(Substitution.of(List.of(x, y), List.of(y, x)).apply(Op.INT_LT.of(x, y)))
                .isEqualTo(Op.INT_LT.of(y, x));
    }

    @Test
    void renamesABinderThatWouldCapture() {
        Expr result =
                Substitution.of(List.of(x), List.of(y)).apply(Exprs.forall(List.of(y), List.of(), Op.INT_LT.of(x, y)));
        Expr.Var renamed = result.binds().getFirst();
        assertThat(renamed).isNotEqualTo(y);
        assertThat(result).isEqualTo(Exprs.forall(List.of(renamed), List.of(), Op.INT_LT.of(y, renamed)));
    }

    @Test
    void leavesBoundOccurrencesAlone() {
        assertThat(Substitution.of(List.of(x), List.of(Literal.of(1))).apply(new Expr.Let(x, x, x)))
                .isEqualTo(new Expr.Let(x, Literal.of(1), x));
    }
}
