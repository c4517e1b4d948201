package strata.frontends.java.spec;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.frontends.java.encode.Terms;

/**
 * The integers from one up to before another.
 *
 * @param filter what else a range asks of its variable
 */
record Interval(Expr low, Expr high, Expr filter) {
    static final BigInteger LONGEST_WRITTEN_OUT = BigInteger.valueOf(100);

    /** The least constant before which the range ends, if it starts at zero. */
    static Optional<BigInteger> count(Expr.Var variable, Expr range) {
        List<Expr> conjuncts = conjuncts(range);
        return conjuncts.stream()
                .flatMap(each -> bound(each, variable, false).stream())
                .flatMap(high -> high instanceof Literal.Int(BigInteger count) ? Stream.of(count) : Stream.empty())
                .min(Comparator.naturalOrder())
                .filter(unused -> conjuncts.stream()
                        .anyMatch(each -> bound(each, variable, true).equals(Optional.of(Terms.ZERO))));
    }

    /** Absent unless the range bounds the variable on both sides. */
    static Optional<Interval> of(Expr.Var variable, Expr range) {
        Expr low = null;
        Expr high = null;
        List<Expr> others = new ArrayList<>();
        for (Expr conjunct : conjuncts(range)) {
            Optional<Expr> below = low == null ? bound(conjunct, variable, true) : Optional.empty();
            Optional<Expr> above = high == null ? bound(conjunct, variable, false) : Optional.empty();
            low = below.orElse(low);
            high = above.orElse(high);
            if (below.isEmpty() && above.isEmpty()) {
                others.add(conjunct);
            }
        }
        return low == null || high == null ? Optional.empty() : Optional.of(new Interval(low, high, Exprs.all(others)));
    }

    private static List<Expr> conjuncts(Expr formula) {
        return formula instanceof Expr.App app && app.head() == Op.AND
                ? Lists.flatMap(app.arguments(), Interval::conjuncts)
                : List.of(formula);
    }

    private static Optional<Expr> bound(Expr conjunct, Expr.Var variable, boolean isLower) {
        if (!(conjunct instanceof Expr.App app)
                || !List.<Head>of(Op.INT_LT, Op.INT_LE, Op.INT_GT, Op.INT_GE).contains(app.head())) {
            return Optional.empty();
        }
        int position = (app.head() == Op.INT_LT || app.head() == Op.INT_LE) == isLower ? 1 : 0;
        boolean isStrict = app.head() == Op.INT_LT || app.head() == Op.INT_GT;
        return Optional.of(app.argument(1 - position))
                .filter(other -> app.argument(position).equals(variable) && !other.contains(variable::equals))
                .map(other -> isStrict == isLower ? Terms.plus(other, Terms.ONE) : other);
    }
}
