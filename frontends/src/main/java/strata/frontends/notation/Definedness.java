package strata.frontends.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** What a formula owes if its partial operations count only where a left-to-right evaluation reaches them. */
public final class Definedness {
    private Definedness() {}

    /**
     * The condition under which the formula has a meaning.
     *
     * @param own what one application owes, its arguments aside
     */
    public static Expr of(Expr formula, Function<Expr.App, Expr> own) {
        if (formula instanceof Expr.Quantifier quantifier) {
            Expr inner = of(quantifier.body(), own);
            return inner.equals(Literal.TRUE) ? inner : Exprs.forall(quantifier.variables(), List.of(), inner);
        }
        if (!(formula instanceof Expr.App app)) {
            return Literal.TRUE;
        }
        List<Expr> owed = new ArrayList<>();
        for (int i = 0; i < app.arguments().size(); i++) {
            Expr inner = of(app.argument(i), own);
            owed.add(i == 0 || inner.equals(Literal.TRUE) ? inner : Exprs.implies(reached(app, i), inner));
        }
        return Exprs.and(Exprs.all(owed), own.apply(app));
    }

    private static Expr reached(Expr.App app, int argument) {
        if (app.head() == Op.AND || app.head() == Op.IMPLIES || (app.head() == Op.ITE && argument == 1)) {
            return app.argument(0);
        }
        return app.head() == Op.OR || app.head() == Op.ITE ? Exprs.not(app.argument(0)) : Literal.TRUE;
    }
}
