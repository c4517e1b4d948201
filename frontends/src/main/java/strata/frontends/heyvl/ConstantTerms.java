package strata.frontends.heyvl;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Rational;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The values of terms that hold only numerals. */
public final class ConstantTerms {
    private static final Rational ONE = Rational.of(BigInteger.ONE);
    private static final Rational ZERO = Rational.of(BigInteger.ZERO);

    private ConstantTerms() {}

    /** Empty for any other term. A numeral is unsigned, so a difference stops at 0. */
    public static Optional<Rational> valueOf(Term term) {
        if (term instanceof Term.Numeral numeral) {
            return Optional.of(Rational.of(numeral.value()));
        }
        return term instanceof Term.Binary binary
                ? valueOf(binary.left())
                        .flatMap(
                                left -> valueOf(binary.right()).flatMap(right -> apply(binary.operator(), left, right)))
                : Optional.empty();
    }

    private static Optional<Rational> apply(Operator operator, Rational left, Rational right) {
        return Optional.ofNullable(
                switch (operator) {
                    case PLUS -> left.add(right);
                    case MINUS -> Collections.max(List.of(ZERO, left.add(right.negate())));
                    case TIMES -> left.multiply(right);
                    case DIVIDE -> right.signum() == 0 ? null : left.divide(right);
                    case MEET -> Collections.min(List.of(left, right));
                    case JOIN -> Collections.max(List.of(left, right));
                    default -> null;
                });
    }

    /** Throws a {@link Refusal} for a constant above 1. */
    public static void requireProbability(Term term, Range place) {
        if (valueOf(term).filter(value -> value.compareTo(ONE) > 0).isPresent()) {
            throw Refusal.of(Code.LITERAL, place, "this probability is above 1");
        }
    }
}
