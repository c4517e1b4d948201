package strata.driver.infer.formula;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.print.CorePrinter;

/** A sum of products of integer terms, with no zero coefficient. A product lists its factors in a fixed order. */
public record Polynomial(Map<List<Expr>, BigInteger> terms) {
    public static final Polynomial ZERO = new Polynomial(Map.of());

    private static final Comparator<Expr> ORDER = Comparator.comparing(
            factor -> factor instanceof Expr.Var variable ? variable.name() : CorePrinter.print(factor));
    private static final int MAX_PRODUCT_TERMS = 400;

    public static Polynomial constant(BigInteger value) {
        return product(value, List.of());
    }

    public static Polynomial constant(long value) {
        return constant(BigInteger.valueOf(value));
    }

    public static Polynomial product(BigInteger coefficient, List<Expr> factors) {
        return coefficient.signum() == 0
                ? ZERO
                : new Polynomial(Map.of(
                        factors.size() < 2
                                ? factors
                                : factors.stream().sorted(ORDER).toList(),
                        coefficient));
    }

    /** Any term that is no sum or product is a factor. */
    public static Polynomial of(Expr term) {
        if (term instanceof Literal.Int(BigInteger value)) {
            return constant(value);
        }
        if (term instanceof Expr.App app) {
            if (app.head() == Op.INT_NEG) {
                return of(app.argument(0)).negated();
            }
            if (app.head() == Op.INT_ADD || app.head() == Op.INT_SUB) {
                Polynomial right = of(app.argument(1));
                return of(app.argument(0)).plus(app.head() == Op.INT_ADD ? right : right.negated());
            }
            if (app.head() == Op.INT_MUL) {
                Polynomial left = of(app.argument(0));
                Polynomial right = of(app.argument(1));
                if (left.terms.size() * right.terms.size() <= MAX_PRODUCT_TERMS) {
                    return left.times(right);
                }
            }
        }
        return product(BigInteger.ONE, List.of(term));
    }

    public Polynomial plus(Polynomial other) {
        Map<List<Expr>, BigInteger> sum = new LinkedHashMap<>(terms);
        other.terms.forEach((factors, coefficient) -> sum.merge(factors, coefficient, BigInteger::add));
        sum.values().removeIf(coefficient -> coefficient.signum() == 0);
        return new Polynomial(sum);
    }

    public Polynomial plus(long constant) {
        return plus(constant(constant));
    }

    public Polynomial minus(Polynomial other) {
        return plus(other.negated());
    }

    public Polynomial negated() {
        return times(BigInteger.ONE.negate());
    }

    public Polynomial times(BigInteger factor) {
        return factor.signum() == 0 ? ZERO : mapCoefficients(coefficient -> coefficient.multiply(factor));
    }

    Polynomial mapCoefficients(UnaryOperator<BigInteger> change) {
        Map<List<Expr>, BigInteger> changed = new LinkedHashMap<>();
        terms.forEach((factors, coefficient) -> changed.put(factors, change.apply(coefficient)));
        return new Polynomial(changed);
    }

    public Polynomial times(Polynomial other) {
        Polynomial result = ZERO;
        for (Map.Entry<List<Expr>, BigInteger> left : terms.entrySet()) {
            for (Map.Entry<List<Expr>, BigInteger> right : other.terms.entrySet()) {
                result = result.plus(product(
                        left.getValue().multiply(right.getValue()), Lists.concat(left.getKey(), right.getKey())));
            }
        }
        return result;
    }

    public BigInteger constant() {
        return terms.getOrDefault(List.of(), BigInteger.ZERO);
    }

    public Polynomial withoutConstant() {
        return minus(constant(constant()));
    }

    public boolean isConstant() {
        return degree() == 0;
    }

    public int degree() {
        return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    /** That of a factor by itself. */
    public BigInteger coefficient(Expr factor) {
        return terms.getOrDefault(List.of(factor), BigInteger.ZERO);
    }

    public List<Expr> factors() {
        return terms.keySet().stream().flatMap(List::stream).distinct().toList();
    }

    /** The greatest common divisor of the coefficients; 0 if there is none. */
    BigInteger content() {
        return terms.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    }

    /** The terms with a positive coefficient. */
    Polynomial positivePart() {
        Map<List<Expr>, BigInteger> part = new LinkedHashMap<>(terms);
        part.values().removeIf(coefficient -> coefficient.signum() < 0);
        return new Polynomial(part);
    }

    /** In the order in which people write: what is added before what is subtracted, high degrees first, the constant last. */
    List<Map.Entry<List<Expr>, BigInteger>> ordered() {
        return terms.entrySet().stream()
                .sorted(Comparator.<Map.Entry<List<Expr>, BigInteger>, Boolean>comparing(
                                term -> term.getValue().signum() < 0)
                        .thenComparingInt(term -> -term.getKey().size())
                        .thenComparing(
                                Map.Entry::getKey,
                                (left, right) ->
                                        Arrays.compare(left.toArray(Expr[]::new), right.toArray(Expr[]::new), ORDER)))
                .toList();
    }

    public Expr term() {
        Expr sum = null;
        for (Map.Entry<List<Expr>, BigInteger> term : ordered()) {
            BigInteger coefficient = term.getValue();
            if (sum == null) {
                sum = coefficient.equals(BigInteger.ONE.negate())
                                && !term.getKey().isEmpty()
                        ? Op.INT_NEG.of(written(BigInteger.ONE, term.getKey()))
                        : written(coefficient, term.getKey());
            } else {
                sum = (coefficient.signum() < 0 ? Op.INT_SUB : Op.INT_ADD)
                        .of(sum, written(coefficient.abs(), term.getKey()));
            }
        }
        return sum == null ? Literal.of(0) : sum;
    }

    private static Expr written(BigInteger coefficient, List<Expr> factors) {
        List<Expr> all = coefficient.equals(BigInteger.ONE) && !factors.isEmpty()
                ? factors
                : Lists.concat(List.of(new Literal.Int(coefficient)), factors);
        return all.stream().reduce(Op.INT_MUL::of).orElseThrow();
    }
}
