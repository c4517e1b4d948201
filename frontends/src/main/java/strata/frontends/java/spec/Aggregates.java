package strata.frontends.java.spec;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.tree.Expression;

/** JML's {@code \sum} and its kin. Each is a function of what its terms depend on, of which every use states a little. */
record Aggregates(SpecEvaluator spec, Range place) {
    Expr fold(Expression.Fold fold, Expr.Var variable, Expr range, Expr term) {
        spec.approximate(place, "only the first and the last term of " + spec.program.quote(place) + " are unfolded");
        return switch (fold) {
            case SUM -> combined(Op.INT_ADD, Terms.ZERO, variable, range, term);
            case NUM_OF -> combined(Op.INT_ADD, Terms.ZERO, variable, range, Terms.choose(term, Terms.ONE, Terms.ZERO));
            case PRODUCT -> combined(Op.INT_MUL, Terms.ONE, variable, range, term);
            case MAX -> extreme(Op.INT_LE, variable, range, term);
            case MIN -> extreme(Op.INT_GE, variable, range, term);
        };
    }

    private Interval interval(Expr.Var variable, Expr range) {
        return Interval.of(variable, range)
                .orElseThrow(() ->
                        Refusal.unsupported(place, "a range without both bounds in " + spec.program.quote(place)));
    }

    private Expr combined(Op op, Expr neutral, Expr.Var variable, Expr range, Expr term) {
        Interval interval = interval(variable, range);
        Expr each = Terms.choose(interval.filter(), term, neutral);
        BinaryOperator<Expr> over = function(op, variable, each);
        UnaryOperator<Expr> at =
                index -> Substitution.of(List.of(variable), List.of(index)).apply(each);
        Expr low = interval.low();
        if (Terms.minus(interval.high(), low) instanceof Literal.Int(BigInteger count)
                && count.compareTo(Interval.LONGEST_WRITTEN_OUT) <= 0) {
            return IntStream.range(0, count.max(BigInteger.ZERO).intValue())
                    .mapToObj(i -> at.apply(Terms.plus(low, Literal.of(i))))
                    .reduce(neutral, op::of);
        }
        Expr last = Terms.minus(interval.high(), Terms.ONE);
        Expr whole = over.apply(low, interval.high());
        Expr rest = over.apply(low, last);
        spec.know(
                Terms.choose(
                        Terms.less(last, low),
                        Op.EQ.of(whole, neutral),
                        Exprs.all(List.of(
                                Op.EQ.of(whole, op.of(rest, at.apply(last))),
                                Op.EQ.of(
                                        whole,
                                        op.of(at.apply(low), over.apply(Terms.plus(low, Terms.ONE), interval.high()))),
                                Terms.implies(Terms.equal(low, last), Op.EQ.of(rest, neutral))))),
                place);
        return whole;
    }

    /** Of an empty range nothing is known. */
    private Expr extreme(Op order, Expr.Var variable, Expr range, Expr term) {
        Interval interval = interval(variable, range);
        Expr best = function(order, variable, Op.ITE.of(interval.filter(), term, term))
                .apply(interval.low(), interval.high());
        UnaryOperator<Expr> some =
                formula -> new Expr.Quantifier(false, List.of(), List.of(variable), List.of(), formula);
        spec.know(Exprs.forall(List.of(variable), List.of(), Exprs.implies(range, order.of(term, best))), place);
        spec.know(Exprs.implies(some.apply(range), some.apply(Exprs.and(range, Op.EQ.of(term, best)))), place);
        return best;
    }

    /** Terms of one shape share a function, whose arguments are the bounds and the parts that do not vary. */
    private BinaryOperator<Expr> function(Op op, Expr.Var variable, Expr term) {
        List<Expr> parts = new ArrayList<>();
        Expr shape = shape(term, Map.of(variable, new Expr.Var("k0", variable.type())), parts);
        return (low, high) -> spec.program.globals.applyShaped(
                "fold", List.of(op, shape), Lists.concat(List.of(low, high), parts), Basic.INT);
    }

    private static Expr shape(Expr term, Map<Expr.Var, Expr.Var> varying, List<Expr> parts) {
        if (!(term instanceof Literal) && Collections.disjoint(Exprs.freeVariables(term), varying.keySet())) {
            parts.add(term);
            return new Expr.Var("x" + parts.size(), term.type());
        }
        Map<Expr.Var, Expr.Var> inner = new HashMap<>(varying);
        term.binds().forEach(bound -> inner.put(bound, bound));
        return term instanceof Expr.Var variable
                ? requireNonNull(varying.get(variable))
                : term.mapChildren(child -> shape(child, inner, parts));
    }
}
