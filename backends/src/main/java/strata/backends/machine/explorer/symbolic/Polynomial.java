package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;

/** A sum under construction. Its normal form makes equal polynomials equal terms, whatever order they were computed in. */
final class Polynomial {
    static final Rational ZERO = Rational.of(BigInteger.ZERO);
    static final Rational ONE = Rational.of(BigInteger.ONE);

    /** Products beyond this many monomials, or of a higher degree, are not multiplied out. */
    private static final int LARGEST = 4096;

    private static final int HIGHEST_DEGREE = 64;

    private final Sort sort;
    private final Map<Term, Rational> monomials = new TreeMap<>(Term.ORDER);
    private Rational constant = ZERO;

    Polynomial(Sort sort) {
        this.sort = sort;
    }

    Polynomial add(Term term, Rational factor) {
        if (term.isConstant()) {
            constant = constant.add(term.value().multiply(factor));
        } else if (term.form() == Form.SUM) {
            for (int i = 0; i < term.arguments().size(); i++) {
                monomials.merge(term.argument(i), term.numbers().get(i).multiply(factor), Rational::add);
            }
            constant = constant.add(term.numbers().getLast().multiply(factor));
        } else {
            monomials.merge(term, factor, Rational::add);
        }
        return this;
    }

    Term term() {
        monomials.values().removeIf(factor -> factor.signum() == 0);
        if (monomials.isEmpty()) {
            return Terms.constant(sort, constant);
        }
        List<Term> terms = List.copyOf(monomials.keySet());
        List<Rational> numbers = Lists.append(List.copyOf(monomials.values()), constant);
        return numbers.equals(List.of(ONE, ZERO))
                ? terms.getFirst()
                : new Term(Form.SUM, sort, terms, numbers, "", Interval.ALL);
    }

    static List<Term> monomials(Term term) {
        return term.isConstant() ? List.of() : term.form() == Form.SUM ? term.arguments() : List.of(term);
    }

    /** The monomials' coefficients, then the constant. */
    static List<Rational> numbers(Term term) {
        return term.isConstant() || term.form() == Form.SUM ? term.numbers() : List.of(ONE, ZERO);
    }

    static Term product(Term left, Term right) {
        List<Term> first = monomials(left);
        List<Term> second = monomials(right);
        if ((long) first.size() * second.size() > LARGEST || degree(first) + degree(second) > HIGHEST_DEGREE) {
            return Term.ORDER.compare(left, right) < 0
                    ? Term.of(Form.PRODUCT, left.sort(), left, right)
                    : Term.of(Form.PRODUCT, left.sort(), right, left);
        }
        Polynomial result = new Polynomial(left.sort()).add(right, numbers(left).getLast());
        for (int i = 0; i < first.size(); i++) {
            result.add(
                    first.get(i), numbers(left).get(i).multiply(numbers(right).getLast()));
            for (int j = 0; j < second.size(); j++) {
                List<Term> factors = new ArrayList<>(Lists.concat(factors(first.get(i)), factors(second.get(j))));
                factors.sort(Term.ORDER);
                result.add(
                        new Term(Form.PRODUCT, left.sort(), factors, List.of(), "", Interval.ALL),
                        numbers(left).get(i).multiply(numbers(right).get(j)));
            }
        }
        return result.term();
    }

    private static int degree(List<Term> monomials) {
        return monomials.stream().mapToInt(each -> factors(each).size()).max().orElse(0);
    }

    private static List<Term> factors(Term monomial) {
        return monomial.form() == Form.PRODUCT ? monomial.arguments() : List.of(monomial);
    }

    /** The greatest common divisor of an integer polynomial's coefficients. */
    static BigInteger content(Term term) {
        List<Rational> numbers = numbers(term);
        return numbers.subList(0, numbers.size() - 1).stream()
                .map(Rational::numerator)
                .reduce(BigInteger.ZERO, BigInteger::gcd);
    }
}
