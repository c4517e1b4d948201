package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.List;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Rational;

/** Builds integer and real terms in normal form. */
public final class Terms {
    public static final Term ZERO = integer(0);
    public static final Term ONE = integer(1);

    private Terms() {}

    public static Term constant(Sort sort, Rational value) {
        return new Term(Form.CONSTANT, sort, List.of(), List.of(value), "", Interval.ALL);
    }

    public static Term integer(long value) {
        return integer(BigInteger.valueOf(value));
    }

    public static Term integer(BigInteger value) {
        return constant(Sort.INT, Rational.of(value));
    }

    public static Term symbol(int number, Sort sort, Interval range) {
        return new Term(Form.SYMBOL, sort, List.of(), List.of(Rational.of(BigInteger.valueOf(number))), "", range);
    }

    public static Term cell(Term memory, Term offset, Cell cell) {
        return new Term(
                Form.CELL,
                cell == Cell.POINTER ? Sort.INT : Sort.of(cell),
                List.of(memory, offset),
                List.of(),
                cell.spelling(),
                Interval.of(cell));
    }

    public static Term function(String name, Sort sort, List<Term> arguments) {
        return new Term(Form.FUNCTION, sort, arguments, List.of(), name, Interval.ALL);
    }

    static Term opaque(String name, Sort sort, List<Term> arguments) {
        return new Term(Form.OPAQUE, sort, arguments, List.of(), name, Interval.ALL);
    }

    public static Term add(Term left, Term right) {
        return left.isConstant() && right.isConstant()
                ? constant(left.sort(), left.value().add(right.value()))
                : new Polynomial(left.sort())
                        .add(left, Polynomial.ONE)
                        .add(right, Polynomial.ONE)
                        .term();
    }

    public static Term subtract(Term left, Term right) {
        return add(left, negate(right));
    }

    public static Term negate(Term term) {
        return scale(term, Polynomial.ONE.negate());
    }

    static Term scale(Term term, Rational factor) {
        return new Polynomial(term.sort()).add(term, factor).term();
    }

    public static Term multiply(Term left, Term right) {
        return left.isConstant()
                ? scale(right, left.value())
                : right.isConstant() ? scale(left, right.value()) : Polynomial.product(left, right);
    }

    public static Term quotient(Term dividend, Term divisor) {
        return divisor.isConstant() && divisor.value().signum() != 0
                ? scale(dividend, Polynomial.ONE.divide(divisor.value()))
                : Term.of(Form.QUOTIENT, Sort.REAL, dividend, divisor);
    }

    /** Euclidean division. */
    public static Term div(Term dividend, Term divisor) {
        if (divisor.isConstant()
                && divisor.integer().signum() != 0
                && Polynomial.content(dividend).mod(divisor.integer().abs()).signum() == 0) {
            return scale(subtract(dividend, mod(dividend, divisor)), Polynomial.ONE.divide(divisor.value()));
        }
        return Term.of(Form.DIV, Sort.INT, dividend, divisor);
    }

    public static Term mod(Term dividend, Term divisor) {
        if (divisor.isConstant()
                && divisor.integer().signum() != 0
                && Polynomial.content(dividend).mod(divisor.integer().abs()).signum() == 0) {
            return integer(Polynomial.numbers(dividend)
                    .getLast()
                    .numerator()
                    .mod(divisor.integer().abs()));
        }
        return Term.of(Form.MOD, Sort.INT, dividend, divisor);
    }

    public static Term wrap(Term term, Cell cell) {
        if (term.isConstant()) {
            return integer(cell.wrap(term.integer()));
        }
        Term least = integer(cell.min());
        return add(
                mod(
                        subtract(term, least),
                        integer(cell.max().subtract(cell.min()).add(BigInteger.ONE))),
                least);
    }

    public static Term toReal(Term term) {
        List<Term> monomials = Polynomial.monomials(term);
        List<Rational> numbers = Polynomial.numbers(term);
        Polynomial result = new Polynomial(Sort.REAL).add(constant(Sort.REAL, numbers.getLast()), Polynomial.ONE);
        for (int i = 0; i < monomials.size(); i++) {
            Term monomial = monomials.get(i);
            result.add(
                    monomial.form() == Form.PRODUCT
                            ? monomial.arguments().stream()
                                    .map(Terms::toReal)
                                    .reduce(Terms::multiply)
                                    .orElseThrow()
                            : Term.of(Form.TO_REAL, Sort.REAL, monomial),
                    numbers.get(i));
        }
        return result.term();
    }

    public static Term floor(Term term) {
        return term.isConstant()
                ? integer(term.value().floor())
                : term.form() == Form.TO_REAL ? term.argument(0) : Term.of(Form.FLOOR, Sort.INT, term);
    }

    /** Rounds a real toward zero. */
    public static Term truncate(Term term) {
        return ite(Conditions.atMost(negate(term)), floor(term), negate(floor(negate(term))));
    }

    /** For a negative argument the value is left open. */
    static Term sqrt(Term term) {
        if (term.isConstant() && term.value().signum() >= 0) {
            Rational root = new Rational(
                    term.value().numerator().sqrt(), term.value().denominator().sqrt());
            if (root.multiply(root).equals(term.value())) {
                return constant(Sort.REAL, root);
            }
        }
        return Term.of(Form.SQRT, Sort.REAL, term);
    }

    public static Term ite(Term condition, Term whenTrue, Term whenFalse) {
        if (condition.isConstant() || whenTrue.equals(whenFalse)) {
            return condition.equals(Conditions.TRUE) ? whenTrue : whenFalse;
        }
        return Term.of(Form.ITE, whenTrue.sort(), condition, whenTrue, whenFalse);
    }

    /** An operation on two's complement integers of any width. */
    public static Term bitwise(Form form, Term left, Term right) {
        if (left.isConstant() && right.isConstant()) {
            return integer(
                    form == Form.BIT_AND
                            ? left.integer().and(right.integer())
                            : form == Form.BIT_OR
                                    ? left.integer().or(right.integer())
                                    : left.integer().xor(right.integer()));
        }
        if (left.isConstant() || (!right.isConstant() && Term.ORDER.compare(left, right) > 0)) {
            return bitwise(form, right, left);
        }
        if (right.isConstant()
                && right.integer().signum() >= 0
                && form == Form.BIT_AND
                && right.integer().add(BigInteger.ONE).bitCount() == 1) {
            return mod(left, add(right, ONE));
        }
        return right.equals(ZERO)
                ? left
                : left.equals(right) ? (form == Form.BIT_XOR ? ZERO : left) : Term.of(form, Sort.INT, left, right);
    }
}
