package strata.transforms.cases;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Rational;

/** A sum of multiples of integer variables, plus a constant. A truth value is the constant 0 or 1. */
record Linear(Map<Expr.Var, Rational> factors, Rational constant) {
    static Linear of(Rational constant) {
        return new Linear(Map.of(), constant);
    }

    Linear plus(Linear other) {
        if (factors.isEmpty() || other.factors.isEmpty()) {
            return new Linear(factors.isEmpty() ? other.factors : factors, constant.add(other.constant));
        }
        Map<Expr.Var, Rational> sum = new HashMap<>(factors);
        other.factors.forEach((variable, factor) -> sum.merge(variable, factor, Rational::add));
        sum.values().removeIf(factor -> factor.signum() == 0);
        return new Linear(Map.copyOf(sum), constant.add(other.constant));
    }

    Linear times(Rational scale) {
        if (scale.signum() == 0) {
            return of(scale);
        }
        Map<Expr.Var, Rational> scaled = new HashMap<>(factors);
        scaled.replaceAll((variable, factor) -> factor.multiply(scale));
        return new Linear(Map.copyOf(scaled), constant.multiply(scale));
    }

    /** The variables in the order of their names. */
    List<Expr.Var> variables() {
        return factors.keySet().stream()
                .sorted(Comparator.comparing(Expr.Var::name))
                .toList();
    }

    Rational factor(Expr.Var variable) {
        return requireNonNull(factors.get(variable));
    }

    /** The number that makes the factors whole, without a common divisor, and the first positive. There is a factor. */
    Rational normaliser() {
        BigInteger above = BigInteger.ONE;
        BigInteger below = BigInteger.ZERO;
        for (Rational factor : factors.values()) {
            above = above.multiply(factor.denominator()).divide(above.gcd(factor.denominator()));
            below = below.gcd(factor.numerator());
        }
        return new Rational(factor(variables().getFirst()).signum() > 0 ? above : above.negate(), below);
    }
}
