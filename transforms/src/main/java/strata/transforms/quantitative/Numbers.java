package strata.transforms.quantitative;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Arithmetic on {@link Terms}. Sums are kept in one normal form, so the order of a program's updates does not matter. */
final class Numbers {
    private static final Rational ZERO = Rational.of(BigInteger.ZERO);
    private static final Rational ONE = Rational.of(BigInteger.ONE);
    /** A longer sum gets a name, as copying it would cost more than merging it saves. */
    private static final int MAX_SUMMANDS = 8;

    private record Sum(Map<Expr.Var, Rational> factors, Rational constant) {}

    private final Terms terms;
    private final Map<Expr, Sum> sums = new HashMap<>();
    private final Map<Expr, Interval> limits = new HashMap<>();
    private final Map<Expr, Expr> truncated = new HashMap<>();

    Numbers(Terms terms) {
        this.terms = terms;
    }

    static Expr zero(Type type) {
        return literal(ZERO, type);
    }

    private static Expr literal(Rational value, Type type) {
        return type == Basic.INT ? new Literal.Int(value.numerator()) : new Literal.Real(value);
    }

    /** Notes that a term is never negative. The caller makes that true. */
    Expr unsigned(Expr term) {
        return limited(term, Interval.UNSIGNED);
    }

    /** Notes limits that hold of a term in every state. */
    Expr limited(Expr term, Interval interval) {
        limits.merge(term, interval, Interval::within);
        return term;
    }

    Interval interval(Expr term) {
        Sum sum = sum(term);
        Interval total = new Interval(sum.constant(), sum.constant());
        for (Map.Entry<Expr.Var, Rational> part : sum.factors().entrySet()) {
            total = total.plus(limits.getOrDefault(part.getKey(), Interval.ALL).times(part.getValue()));
        }
        return total.within(limits.getOrDefault(term, Interval.ALL));
    }

    private Expr unsignedIf(boolean known, Expr term) {
        return known ? unsigned(term) : term;
    }

    boolean isUnsigned(Expr term) {
        return interval(term).isUnsigned();
    }

    private Sum sum(Expr term) {
        return switch (term) {
            case Literal.Int(BigInteger value) -> new Sum(Map.of(), Rational.of(value));
            case Literal.Real(Rational value) -> new Sum(Map.of(), value);
            case Expr.Var atom -> new Sum(Map.of(atom, ONE), ZERO);
            default -> requireNonNull(sums.get(term));
        };
    }

    /** {@code left + factor * right}. */
    private Expr combine(Expr left, Rational factor, Expr right) {
        Sum first = sum(left);
        Sum second = sum(right);
        Map<Expr.Var, Rational> factors = new TreeMap<>(Comparator.comparing(Expr.Var::name));
        factors.putAll(first.factors());
        second.factors().forEach((atom, own) -> factors.merge(atom, own.multiply(factor), Rational::add));
        factors.values().removeIf(each -> each.signum() == 0);
        Sum sum = new Sum(factors, first.constant().add(second.constant().multiply(factor)));
        Type type = left.type();
        List<Expr> parts = new ArrayList<>();
        factors.forEach((atom, own) -> parts.add(
                own.equals(ONE) ? atom : (type == Basic.INT ? Op.INT_MUL : Op.REAL_MUL).of(literal(own, type), atom)));
        if (parts.isEmpty() || sum.constant().signum() != 0) {
            parts.add(literal(sum.constant(), type));
        }
        Expr term = parts.stream()
                .reduce((a, b) -> (type == Basic.INT ? Op.INT_ADD : Op.REAL_ADD).of(a, b))
                .orElseThrow();
        sums.put(term, sum);
        return factors.size() > MAX_SUMMANDS ? limited(terms.name(term), interval(term)) : term;
    }

    Expr add(Expr left, Expr right) {
        return combine(left, ONE, right);
    }

    Expr subtract(Expr whole, Expr part) {
        return combine(whole, ONE.negate(), part);
    }

    private Expr scale(Rational factor, Expr term) {
        return combine(zero(term.type()), factor, term);
    }

    /** A choice between constants is a multiple of the condition's indicator, so that such choices add up. */
    Expr ite(Expr condition, Expr whenTrue, Expr whenFalse) {
        if (condition instanceof Literal || whenTrue.equals(whenFalse)) {
            return terms.ite(condition, whenTrue, whenFalse);
        }
        if (terms.operands(condition, Op.NOT).isPresent()) {
            return ite(terms.not(condition), whenFalse, whenTrue);
        }
        Type type = whenTrue.type();
        return whenTrue instanceof Literal && whenFalse instanceof Literal
                ? combine(
                        whenFalse,
                        sum(subtract(whenTrue, whenFalse)).constant(),
                        limited(terms.ite(condition, literal(ONE, type), zero(type)), new Interval(ZERO, ONE)))
                : limited(
                        terms.ite(condition, whenTrue, whenFalse),
                        interval(whenTrue).hull(interval(whenFalse)));
    }

    /** A term that depends on one condition alone. */
    record Step(Expr condition, Expr whenTrue, Expr whenFalse) {}

    Optional<Step> step(Expr term) {
        Sum sum = sum(term);
        return sum.factors().entrySet().stream()
                .filter(part -> sum.factors().size() == 1 && isStepped(term))
                .findFirst()
                .map(part -> new Step(
                        terms.operands(part.getKey(), Op.ITE).orElseThrow().getFirst(),
                        literal(sum.constant().add(part.getValue()), term.type()),
                        literal(sum.constant(), term.type())));
    }

    /** Given an integer term that is 0, removes one of its variables from other terms. */
    UnaryOperator<Expr> solving(Expr zero) {
        return sum(zero).factors().entrySet().stream()
                .filter(part -> part.getValue().multiply(part.getValue()).equals(ONE))
                .findFirst()
                .<UnaryOperator<Expr>>map(part -> term -> replace(
                        term,
                        part.getKey(),
                        combine(part.getKey(), part.getValue().negate(), zero)))
                .orElse(term -> term);
    }

    /** A factor that only chooses between constants is multiplied out, which keeps the product linear. */
    Expr multiply(Expr left, Expr right) {
        if (left instanceof Literal || right instanceof Literal) {
            return left instanceof Literal
                    ? scale(sum(left).constant(), right)
                    : scale(sum(right).constant(), left);
        }
        boolean known = isUnsigned(left) && isUnsigned(right);
        if (isStepped(left) || isStepped(right)) {
            return unsignedIf(known, isStepped(left) ? distribute(left, right) : distribute(right, left));
        }
        return unsignedIf(
                known || left.equals(right),
                terms.name((left.type() == Basic.INT ? Op.INT_MUL : Op.REAL_MUL).of(left, right)));
    }

    private boolean isStepped(Expr term) {
        return sum(term).factors().keySet().stream()
                .allMatch(atom -> terms.operands(atom, Op.ITE)
                        .filter(parts -> parts.get(1) instanceof Literal && parts.get(2) instanceof Literal)
                        .isPresent());
    }

    private Expr distribute(Expr stepped, Expr other) {
        Optional<Step> step = step(stepped);
        if (step.isPresent()) {
            return ite(
                    step.get().condition(),
                    multiply(step.get().whenTrue(), other),
                    multiply(step.get().whenFalse(), other));
        }
        Expr product = scale(sum(stepped).constant(), other);
        for (Map.Entry<Expr.Var, Rational> part : sum(stepped).factors().entrySet()) {
            List<Expr> choice = terms.operands(part.getKey(), Op.ITE).orElseThrow();
            product = combine(
                    product,
                    part.getValue(),
                    ite(choice.get(0), multiply(choice.get(1), other), multiply(choice.get(2), other)));
        }
        return product;
    }

    Expr divide(Expr left, Expr right) {
        return right instanceof Literal.Real(Rational divisor) && divisor.signum() != 0
                ? scale(ONE.divide(divisor), left)
                : terms.name(Op.REAL_DIV.of(left, right));
    }

    Expr toReal(Expr integer) {
        Expr real = literal(sum(integer).constant(), Basic.REAL);
        for (Map.Entry<Expr.Var, Rational> part : sum(integer).factors().entrySet()) {
            Expr atom = terms.operands(part.getKey(), Op.ITE)
                    .filter(choice -> isStepped(part.getKey()))
                    .map(choice -> ite(choice.get(0), toReal(choice.get(1)), toReal(choice.get(2))))
                    .orElseGet(() -> terms.name(Op.INT_TO_REAL.of(part.getKey())));
            real = combine(real, part.getValue(), unsignedIf(isUnsigned(part.getKey()), atom));
        }
        return unsignedIf(isUnsigned(integer), real);
    }

    /** The term, or 0 if it is negative. Counting down twice gives the same term as counting down by two. */
    Expr truncate(Expr term) {
        if (isUnsigned(term)) {
            return term;
        }
        Optional<Expr> inner =
                truncatedPart(term).filter(found -> sum(term).constant().signum() < 0);
        if (inner.isPresent()) {
            return truncate(inner.get());
        }
        Expr zero = zero(term.type());
        Expr result = isUnsigned(subtract(zero, term)) ? zero : unsigned(ite(atMost(zero, term), term, zero));
        if (terms.operands(result, Op.ITE)
                .filter(parts -> parts.get(1).equals(term))
                .isPresent()) {
            truncated.put(result, term);
        }
        return result;
    }

    /** For {@code truncate(t) + c}, the term {@code t + c}. */
    private Optional<Expr> truncatedPart(Expr term) {
        Sum sum = sum(term);
        return sum.factors().entrySet().stream()
                .filter(part -> sum.factors().size() == 1 && part.getValue().equals(ONE))
                .findFirst()
                .map(part -> truncated.get(part.getKey()))
                .map(inner -> add(inner, literal(sum.constant(), term.type())));
    }

    Expr atMost(Expr left, Expr right) {
        Expr slack = subtract(right, left);
        Type type = left.type();
        if (isUnsigned(slack)) {
            return Literal.TRUE;
        }
        Rational constant = sum(slack).constant();
        if (interval(slack).isNegative()) {
            return Literal.FALSE;
        }
        if (interval(right).plus(interval(left).times(ONE.negate())).isUnsigned()) {
            return Literal.TRUE;
        }
        Optional<Step> step = step(slack);
        if (step.isPresent()) {
            return terms.ite(
                    step.get().condition(),
                    atMost(zero(type), step.get().whenTrue()),
                    atMost(zero(type), step.get().whenFalse()));
        }
        Expr tested = constant.signum() < 0 ? truncatedPart(slack).orElse(slack) : slack;
        return terms.name((type == Basic.INT ? Op.INT_LE : Op.REAL_LE).of(zero(type), tested));
    }

    Expr less(Expr left, Expr right) {
        return left.type() == Basic.INT
                ? atMost(add(left, Literal.of(1)), right)
                : terms.not(atMost(/* left= */ right, /* right= */ left));
    }

    Expr equal(Expr left, Expr right) {
        Expr both = terms.and(atMost(left, right), atMost(/* left= */ right, /* right= */ left));
        return both instanceof Literal ? both : terms.name(Op.EQ.of(left, right));
    }

    private Expr replace(Expr term, Expr.Var variable, Expr value) {
        Expr result = literal(sum(term).constant(), term.type());
        for (Map.Entry<Expr.Var, Rational> part : sum(term).factors().entrySet()) {
            Expr inner = truncated.get(part.getKey());
            boolean reaches = inner != null && sum(inner).factors().containsKey(variable);
            result = combine(
                    result,
                    part.getValue(),
                    part.getKey().equals(variable)
                            ? value
                            : inner != null && reaches ? truncate(replace(inner, variable, value)) : part.getKey());
        }
        return result;
    }
}
