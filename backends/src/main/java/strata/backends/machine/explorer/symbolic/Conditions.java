package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import strata.dsl.ir.Rational;

/** Builds Boolean terms in normal form. */
public final class Conditions {
    public static final Term TRUE = Terms.constant(Sort.BOOL, Polynomial.ONE);
    public static final Term FALSE = Terms.constant(Sort.BOOL, Polynomial.ZERO);

    private Conditions() {}

    public static Term of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public static Term atMost(Term left, Term right) {
        return left.sort().isFloat()
                ? Floats.apply(Form.FLOAT_AT_MOST, left, right)
                : atMost(Terms.subtract(left, right));
    }

    /** The term is at most 0. */
    static Term atMost(Term term) {
        if (term.isConstant()) {
            return of(term.value().signum() <= 0);
        }
        if (term.sort() == Sort.REAL) {
            return Term.of(Form.AT_MOST, Sort.BOOL, term);
        }
        Term content = Terms.integer(Polynomial.content(term));
        return Term.of(Form.AT_MOST, Sort.BOOL, Terms.negate(Terms.div(Terms.negate(term), content)));
    }

    public static Term less(Term left, Term right) {
        return left.sort().isFloat()
                ? Floats.apply(Form.FLOAT_LESS, left, right)
                : not(atMost(Terms.subtract(/* left= */ right, /* right= */ left)));
    }

    public static Term equal(Term left, Term right) {
        return left.sort().isFloat() ? Floats.apply(Form.FLOAT_EQUAL, left, right) : zero(Terms.subtract(left, right));
    }

    static Term zero(Term term) {
        if (term.isConstant()) {
            return of(term.value().signum() == 0);
        }
        Rational leading = Polynomial.numbers(term).getFirst();
        Rational divisor = term.sort() == Sort.REAL
                ? leading
                : Rational.of(Polynomial.content(term).multiply(BigInteger.valueOf(leading.signum())));
        if (term.sort() == Sort.INT
                && !Polynomial.numbers(term)
                        .getLast()
                        .divide(divisor)
                        .denominator()
                        .equals(BigInteger.ONE)) {
            return FALSE;
        }
        return Term.of(Form.ZERO, Sort.BOOL, Terms.scale(term, Polynomial.ONE.divide(divisor)));
    }

    public static Term within(Term term, Term low, Term high) {
        return all(List.of(atMost(low, term), atMost(term, high)));
    }

    public static Term not(Term condition) {
        if (condition.isConstant()) {
            return of(condition.equals(FALSE));
        }
        if (condition.form() == Form.AT_MOST && condition.argument(0).sort() == Sort.INT) {
            return atMost(Terms.subtract(Terms.ONE, condition.argument(0)));
        }
        return condition.form() == Form.NOT ? condition.argument(0) : Term.of(Form.NOT, Sort.BOOL, condition);
    }

    public static Term all(List<Term> conditions) {
        Set<Term> parts = new TreeSet<>(Term.ORDER);
        conditions.forEach(each -> parts.addAll(each.form() == Form.AND ? each.arguments() : List.of(each)));
        parts.remove(TRUE);
        if (parts.contains(FALSE)) {
            return FALSE;
        }
        return parts.size() < 2
                ? parts.stream().findFirst().orElse(TRUE)
                : new Term(Form.AND, Sort.BOOL, List.copyOf(parts), List.of(), "", Interval.ALL);
    }

    public static Term forall(Term symbol, Term body) {
        return body.symbols().contains(symbol.number()) ? Term.of(Form.FORALL, Sort.BOOL, symbol, body) : body;
    }
}
