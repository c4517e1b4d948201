package strata.transforms.symbolic;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/**
 * Tracks each integer definition as a base plus an offset within known limits. Stated at joins, these limits follow from the
 * definitions, but spare the solver a case split for every branch: without them n branches in a row take exponential time.
 */
final class Spans {
    private record Span(Expr base, BigInteger low, BigInteger high) {
        Span shifted(BigInteger least, BigInteger most) {
            return new Span(base, low.add(least), high.add(most));
        }

        boolean isConstant() {
            return base.equals(ZERO);
        }

        Expr at(BigInteger offset) {
            return isConstant()
                    ? new Literal.Int(offset)
                    : offset.signum() == 0 ? base : Op.INT_ADD.of(base, new Literal.Int(offset));
        }
    }

    private static final Expr ZERO = Literal.of(0);

    private final Map<Expr, Span> spans = new HashMap<>();

    /** Learns a definition, and gives the limits worth stating if it joins two values. */
    Optional<Expr> define(Expr.Var variable, Expr term) {
        Optional<Span> span = variable.type() == Basic.INT ? of(term) : Optional.empty();
        span.ifPresent(found -> spans.put(variable, found));
        return span.filter(found -> term instanceof Expr.App app && app.head() == Op.ITE)
                .map(found -> Op.AND.of(
                        Op.INT_LE.of(found.at(found.low()), variable), Op.INT_LE.of(variable, found.at(found.high()))));
    }

    private Optional<Span> of(Expr term) {
        if (term instanceof Literal.Int(BigInteger value)) {
            return Optional.of(new Span(ZERO, value, value));
        }
        if (Definitions.isAtom(term)) {
            return Optional.of(spans.getOrDefault(term, new Span(term, BigInteger.ZERO, BigInteger.ZERO)));
        }
        if (!(term instanceof Expr.App app)
                || !(app.head() == Op.INT_ADD || app.head() == Op.INT_SUB || app.head() == Op.ITE)) {
            return Optional.empty();
        }
        List<Expr> operands = app.arguments()
                .subList(app.arguments().size() - 2, app.arguments().size());
        return of(operands.get(0))
                .flatMap(left -> of(operands.get(1)).flatMap(right -> combine(app.head(), left, right)));
    }

    private static Optional<Span> combine(Head head, Span left, Span right) {
        if (head == Op.ITE) {
            return left.base().equals(right.base())
                    ? Optional.of(new Span(
                            left.base(),
                            left.low().min(right.low()),
                            left.high().max(right.high())))
                    : Optional.empty();
        }
        if (right.isConstant()) {
            return Optional.of(
                    head == Op.INT_ADD
                            ? left.shifted(right.low(), right.high())
                            : left.shifted(right.high().negate(), right.low().negate()));
        }
        return left.isConstant() && head == Op.INT_ADD
                ? Optional.of(right.shifted(left.low(), left.high()))
                : Optional.empty();
    }
}
