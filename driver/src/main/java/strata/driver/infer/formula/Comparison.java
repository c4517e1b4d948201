package strata.driver.infer.formula;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.print.CorePrinter;

/** An integer polynomial, compared with 0. */
public record Comparison(Polynomial difference, Relation relation) {
    /** The strict orders are not needed over the integers. */
    public enum Relation {
        AT_MOST,
        EQUAL,
        UNEQUAL
    }

    public static Optional<Comparison> of(Expr formula) {
        if (!(formula instanceof Expr.App app)
                || app.arguments().size() != 2
                || app.argument(0).type() != Basic.INT
                || !(app.head() instanceof Op op)) {
            return Optional.empty();
        }
        Supplier<Polynomial> difference = () -> Polynomial.of(app.argument(0)).minus(Polynomial.of(app.argument(1)));
        return Optional.ofNullable(
                switch (op) {
                    case INT_LE -> new Comparison(difference.get(), Relation.AT_MOST);
                    case INT_LT -> new Comparison(difference.get().plus(1), Relation.AT_MOST);
                    case INT_GE -> new Comparison(difference.get().negated(), Relation.AT_MOST);
                    case INT_GT -> new Comparison(difference.get().negated().plus(1), Relation.AT_MOST);
                    case EQ -> new Comparison(difference.get(), Relation.EQUAL);
                    case NE -> new Comparison(difference.get(), Relation.UNEQUAL);
                    default -> null;
                });
    }

    public static Expr atMost(Polynomial left, Polynomial right) {
        return new Comparison(left.minus(right), Relation.AT_MOST).formula();
    }

    public static Expr equal(Polynomial left, Polynomial right) {
        return new Comparison(left.minus(right), Relation.EQUAL).formula();
    }

    /** The formula with each comparison in the one form that {@link #formula} gives. */
    public static Expr tidied(Expr formula) {
        return formula.rewrite(node -> {
            if (Formulas.is(node, Op.NOT) && Formulas.atoms(node).size() == 1) {
                return Formulas.not(node.children().getFirst());
            }
            return of(node).map(Comparison::formula).orElse(node);
        });
    }

    public Comparison negated() {
        return switch (relation) {
            case AT_MOST -> new Comparison(difference.negated().plus(1), relation);
            case EQUAL -> new Comparison(difference, Relation.UNEQUAL);
            case UNEQUAL -> new Comparison(difference, Relation.EQUAL);
        };
    }

    /** Whether this shows the other by their constants alone. */
    public boolean implies(Comparison other) {
        if (relation == Relation.UNEQUAL || other.relation == Relation.EQUAL) {
            return equals(other);
        }
        return Stream.of(difference, difference.negated())
                .limit(relation == Relation.EQUAL ? 2 : 1)
                .anyMatch(own -> Stream.of(other.difference, other.difference.negated())
                        .limit(other.relation == Relation.UNEQUAL ? 2 : 1)
                        .map(own::minus)
                        .anyMatch(gap -> gap.isConstant()
                                && gap.constant().signum() >= (other.relation == Relation.UNEQUAL ? 1 : 0)));
    }

    /** The orders between the two sides that are as strong as this or one step weaker, either way round. */
    public List<Expr> neighbours() {
        return Lists.flatMap(
                relation == Relation.AT_MOST ? List.of(-1L, 0L) : List.of(0L, 1L),
                shift -> List.of(
                        atMost(difference.plus(shift), Polynomial.ZERO),
                        atMost(
                                difference.negated().plus(relation == Relation.AT_MOST ? shift + 1 : shift),
                                Polynomial.ZERO)));
    }

    /** As one would write it: in lowest terms, and with each term on the side where it is positive. */
    public Expr formula() {
        BigInteger constant = difference.constant();
        Polynomial variable = difference.withoutConstant();
        BigInteger divisor = variable.content();
        if (divisor.signum() == 0
                || (relation != Relation.AT_MOST && constant.mod(divisor).signum() != 0)) {
            return Literal.of(
                    relation == Relation.AT_MOST
                            ? constant.signum() <= 0
                            : (constant.signum() == 0) == (relation == Relation.EQUAL));
        }
        Polynomial reduced = variable.mapCoefficients(coefficient -> coefficient.divide(divisor));
        BigInteger offset = new Rational(constant.negate(), divisor).floor().negate();
        Polynomial left = reduced.positivePart();
        Polynomial right = reduced.negated().positivePart();
        if (relation == Relation.AT_MOST) {
            boolean strict = offset.equals(BigInteger.ONE);
            return sides(strict ? Op.INT_LT : Op.INT_LE, left, right, strict ? BigInteger.ZERO : offset);
        }
        Op op = relation == Relation.EQUAL ? Op.EQ : Op.NE;
        return comesFirst(left, right) ? sides(op, left, right, offset) : sides(op, right, left, offset.negate());
    }

    /** The simpler side of an equation, which has something on it. */
    private static boolean comesFirst(Polynomial one, Polynomial other) {
        return Comparator.comparing(Polynomial::isConstant)
                        .thenComparingInt(Polynomial::degree)
                        .thenComparingInt(side -> side.terms().size())
                        .thenComparing(side -> side.content().abs())
                        .thenComparing(side -> CorePrinter.print(side.term()))
                        .compare(one, other)
                <= 0;
    }

    /** {@code left + offset} against {@code right}. */
    private static Expr sides(Op op, Polynomial left, Polynomial right, BigInteger offset) {
        return left.isConstant()
                ? op.of(new Literal.Int(offset), right.term())
                : op.of(left.term(), right.minus(Polynomial.constant(offset)).term());
    }
}
