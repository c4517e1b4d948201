package strata.frontends.heyvl;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** HeyVL's distributions, as weighted outcomes. */
enum Distribution {
    FLIP(1),
    BER(2),
    UNIF(2),
    BINOM(3),
    HYPER(3);

    private static final int MAX_OUTCOMES = 100_000;

    record Outcome(Expr weight, Typed value) {}

    private final int arity;

    Distribution(int arity) {
        this.arity = arity;
    }

    static Optional<Distribution> named(String name) {
        return Arrays.stream(values())
                .filter(distribution ->
                        distribution.name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst();
    }

    List<Outcome> outcomes(Term.Call call, TermLowering terms) {
        TermLowering.requireArity(call, arity);
        Range place = call.place();
        IntFunction<BigInteger> at = i -> literal(call.arguments().get(i));
        return switch (this) {
            case FLIP -> {
                ConstantTerms.requireProbability(call.arguments().getFirst(), place);
                yield coin(Op.EREAL_OF.of(terms.check(call.arguments().getFirst(), Sort.Scalar.UREAL)), place);
            }
            case BER -> coin(share(at.apply(0), at.apply(0).add(at.apply(1)), place), place);
            case UNIF -> counts(at.apply(0), at.apply(1), k -> BigInteger.ONE, place);
            case BINOM ->
                counts(
                        BigInteger.ZERO,
                        at.apply(0),
                        k -> choose(at.apply(0), k)
                                .multiply(at.apply(1).pow(k.intValue()))
                                .multiply(
                                        at.apply(2).pow(at.apply(0).subtract(k).intValue())),
                        place);
            case HYPER ->
                counts(
                        BigInteger.ZERO,
                        at.apply(1).min(at.apply(2)),
                        k -> choose(at.apply(1), k)
                                .multiply(choose(
                                        at.apply(0).subtract(at.apply(1)),
                                        at.apply(2).subtract(k))),
                        place);
        };
    }

    private static BigInteger literal(Term term) {
        if (term instanceof Term.Numeral numeral && numeral.value().scale() == 0) {
            return numeral.value().toBigInteger();
        }
        throw Refusal.of(Code.LITERAL, term.place(), "this distribution takes integer literals");
    }

    private static List<Outcome> coin(Expr heads, Range place) {
        return List.of(
                new Outcome(heads, new Typed(Literal.TRUE, Sort.Scalar.BOOL, place)),
                new Outcome(Op.EREAL_SUB.of(Ereals.ONE, heads), new Typed(Literal.FALSE, Sort.Scalar.BOOL, place)));
    }

    private static Refusal empty(Range place) {
        return Refusal.of(Code.LITERAL, place, "this distribution has no outcome");
    }

    private static Expr share(BigInteger odds, BigInteger total, Range place) {
        if (total.signum() == 0) {
            throw empty(place);
        }
        return Ereals.of(new Rational(odds, total));
    }

    private static List<Outcome> counts(
            BigInteger first, BigInteger last, UnaryOperator<BigInteger> odds, Range place) {
        if (last.compareTo(first) < 0) {
            throw empty(place);
        }
        if (last.subtract(first).compareTo(BigInteger.valueOf(MAX_OUTCOMES)) >= 0) {
            throw Refusal.unsupported(place, "a distribution has at most " + MAX_OUTCOMES + " outcomes");
        }
        List<BigInteger> values = Stream.iterate(first, k -> k.compareTo(last) <= 0, k -> k.add(BigInteger.ONE))
                .toList();
        BigInteger total = values.stream().map(odds).reduce(BigInteger.ZERO, BigInteger::add);
        return Lists.map(
                values,
                k -> new Outcome(
                        share(odds.apply(k), total, place), new Typed(new Literal.Int(k), Sort.Scalar.UINT, place)));
    }

    private static BigInteger choose(BigInteger n, BigInteger k) {
        if (k.compareTo(n) > 0) {
            return BigInteger.ZERO;
        }
        BigInteger ways = BigInteger.ONE;
        for (BigInteger i = BigInteger.ZERO; i.compareTo(k.min(n.subtract(k))) < 0; i = i.add(BigInteger.ONE)) {
            ways = ways.multiply(n.subtract(i)).divide(i.add(BigInteger.ONE));
        }
        return ways;
    }
}
