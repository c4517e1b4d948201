package strata.frontends.java.emit;

import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.frontends.java.encode.Terms;

/** Compares the values of a measure, which fall in lexicographic order. */
public final class Measures {
    private Measures() {}

    public static Expr areNotNegative(List<Expr> values) {
        return Exprs.all(Lists.map(values, value -> Terms.atMost(Terms.ZERO, value)));
    }

    /** Only as many values count as both have. */
    public static Expr fall(List<Expr> before, List<Expr> after) {
        Expr falls = Literal.FALSE;
        for (int i = Math.min(before.size(), after.size()) - 1; i >= 0; i--) {
            falls = Terms.or(
                    Terms.less(after.get(i), before.get(i)),
                    Terms.and(Terms.equal(after.get(i), before.get(i)), falls));
        }
        return falls;
    }
}
