package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;

/** What a path has assumed: limits on single integer symbols, which need no solver, and other facts. */
public record PathCondition(Map<Term, Interval> limits, List<Term> facts) {
    public static final PathCondition TRUE = new PathCondition(Map.of(), List.of());

    /** How far into a term its range is followed. */
    private static final int DEPTH = 12;

    /** A condition that only limits one symbol. */
    record Limit(Term symbol, Interval values) {}

    public PathCondition and(Term condition) {
        if (condition.form() == Form.AND) {
            PathCondition result = this;
            for (Term part : condition.arguments()) {
                result = result.and(part);
            }
            return result;
        }
        Limit limit = limit(condition);
        if (limit == null) {
            return condition.equals(Conditions.TRUE) || facts.contains(condition)
                    ? this
                    : new PathCondition(limits, Lists.append(facts, condition));
        }
        Map<Term, Interval> narrowed = new LinkedHashMap<>(limits);
        narrowed.put(limit.symbol(), range(limit.symbol()).meet(limit.values()));
        return new PathCondition(narrowed, facts);
    }

    @Nullable
    Limit limit(Term condition) {
        boolean negated = condition.form() == Form.NOT;
        Term test = negated ? condition.argument(0) : condition;
        if (test.form() != Form.AT_MOST && test.form() != Form.ZERO) {
            return null;
        }
        List<Term> monomials = Polynomial.monomials(test.argument(0));
        Term symbol = monomials.getFirst();
        if (monomials.size() != 1 || symbol.form() != Form.SYMBOL || symbol.sort() != Sort.INT) {
            return null;
        }
        // The normal form leaves a coefficient of 1 or -1.
        List<Rational> numbers = Polynomial.numbers(test.argument(0));
        BigInteger edge = numbers.getLast().divide(numbers.getFirst()).negate().numerator();
        if (test.form() == Form.AT_MOST) {
            return new Limit(
                    symbol, numbers.getFirst().signum() > 0 ? new Interval(null, edge) : new Interval(edge, null));
        }
        if (!negated) {
            return new Limit(symbol, Interval.at(edge));
        }
        Interval now = range(symbol);
        return edge.equals(now.low())
                ? new Limit(symbol, new Interval(edge.add(BigInteger.ONE), null))
                : edge.equals(now.high()) ? new Limit(symbol, new Interval(null, edge.subtract(BigInteger.ONE))) : null;
    }

    /** Whether some fact mentions a symbol of the term. */
    public boolean entangles(Term term) {
        return facts.stream().anyMatch(fact -> fact.symbols().meets(term.symbols()));
    }

    /** The symbols that have one value left. */
    public Map<Term, Term> settled() {
        Map<Term, Term> values = new HashMap<>();
        limits.forEach((symbol, range) -> {
            if (range.hasAtMost(1)) {
                values.put(symbol, Terms.integer(range.nearestZero()));
            }
        });
        return values;
    }

    public PathCondition replacing(Replacement replacement) {
        PathCondition result = new PathCondition(limits, List.of());
        for (Term fact : facts) {
            result = result.and(replacement.apply(fact));
        }
        return result;
    }

    /** Values that an integer term cannot be outside. */
    public Interval range(Term term) {
        return range(term, DEPTH);
    }

    private Interval range(Term term, int depth) {
        if (term.sort() != Sort.INT || depth == 0) {
            return Interval.ALL;
        }
        return switch (term.form()) {
            case CONSTANT -> Interval.at(term.integer());
            case SYMBOL, CELL -> limits.getOrDefault(term, term.range());
            case SUM -> sum(term, depth);
            case PRODUCT ->
                term.arguments().stream()
                        .map(factor -> range(factor, depth - 1))
                        .reduce(Interval::times)
                        .orElseThrow();
            case FLOAT_TO_INT ->
                FloatRange.finite(term.argument(0), this, depth - 1)
                        .map(FloatRange::truncated)
                        .orElse(Interval.ALL);
            case ITE ->
                term.argument(1).form() == Form.FLOOR && isSurelyTrue(term.argument(0), depth - 1)
                        ? range(term.argument(1), depth - 1)
                        : range(term.argument(1), depth - 1).join(range(term.argument(2), depth - 1));
            case FLOOR ->
                term.argument(0).form() == Form.FLOAT_TO_REAL
                        ? rounded(term.argument(0), true, depth)
                        : enclosure(term.argument(0), depth - 1);
            case DIV, MOD ->
                !term.argument(1).isConstant() || term.argument(1).integer().signum() <= 0
                        ? Interval.ALL
                        : term.form() == Form.DIV
                                ? range(term.argument(0), depth - 1)
                                        .dividedBy(term.argument(1).integer())
                                : new Interval(
                                        BigInteger.ZERO,
                                        term.argument(1).integer().subtract(BigInteger.ONE));
            case BIT_AND, BIT_OR, BIT_XOR ->
                bits(range(term.argument(0), depth - 1).join(range(term.argument(1), depth - 1)));
            default -> Interval.ALL;
        };
    }

    private boolean isSurelyTrue(Term condition, int depth) {
        return condition.form() == Form.AT_MOST
                && new Interval(null, BigInteger.ZERO).contains(enclosure(condition.argument(0), depth));
    }

    /** Integers between which a number lies. */
    Interval enclosure(Term term, int depth) {
        if (term.sort() == Sort.INT || depth == 0) {
            return range(term, depth);
        }
        return switch (term.form()) {
            case TO_REAL -> range(term.argument(0), depth - 1);
            case FLOAT_TO_REAL -> rounded(term, false, depth);
            case SUM ->
                term.numbers().stream().allMatch(number -> number.denominator().equals(BigInteger.ONE))
                        ? sum(term, depth)
                        : Interval.ALL;
            default -> Interval.ALL;
        };
    }

    private Interval rounded(Term real, boolean down, int depth) {
        return FloatRange.finite(real.argument(0), this, depth - 1)
                .map(range -> range.rounded(down))
                .orElse(Interval.ALL);
    }

    private Interval sum(Term term, int depth) {
        Interval sum = Interval.at(term.numbers().getLast().numerator());
        for (int i = 0; i < term.arguments().size(); i++) {
            sum = sum.plus(enclosure(term.argument(i), depth - 1)
                    .scaled(term.numbers().get(i).numerator()));
        }
        return sum;
    }

    private static Interval bits(Interval operands) {
        if (operands.low() == null || operands.high() == null) {
            return Interval.ALL;
        }
        BigInteger span = BigInteger.ONE.shiftLeft(
                Math.max(operands.low().bitLength(), operands.high().bitLength()));
        return new Interval(
                operands.low().signum() < 0 ? span.negate() : BigInteger.ZERO, span.subtract(BigInteger.ONE));
    }

    /** The condition's value, if the limits or a fact give it away. */
    Optional<Boolean> evident(Term condition) {
        if (condition.isConstant() || facts.contains(condition)) {
            return Optional.of(!condition.equals(Conditions.FALSE));
        }
        if (facts.contains(Conditions.not(condition))) {
            return Optional.of(false);
        }
        return switch (condition.form()) {
            case NOT -> evident(condition.argument(0)).map(truth -> !truth);
            case AND -> {
                List<Optional<Boolean>> parts = Lists.map(condition.arguments(), this::evident);
                yield parts.contains(Optional.of(false))
                        ? Optional.of(false)
                        : parts.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(true);
            }
            case AT_MOST, ZERO -> {
                Interval wanted = new Interval(condition.form() == Form.ZERO ? BigInteger.ZERO : null, BigInteger.ZERO);
                Interval range = range(condition.argument(0));
                yield wanted.contains(range)
                        ? Optional.of(true)
                        : wanted.meet(range).isEmpty() ? Optional.of(false) : Optional.empty();
            }
            case FLOAT_LESS, FLOAT_AT_MOST ->
                FloatRange.of(condition.argument(0), this, DEPTH)
                        .flatMap(left -> FloatRange.of(condition.argument(1), this, DEPTH)
                                .flatMap(right -> left.precedes(right, condition.form() == Form.FLOAT_LESS)));
            default -> Optional.empty();
        };
    }

    /** The part that can bear on some symbols. Facts about open functions always can. */
    public PathCondition about(SymbolSet symbols) {
        SymbolSet reached = symbols;
        Set<Term> kept = new HashSet<>();
        for (int before = -1; before != kept.size(); ) {
            before = kept.size();
            for (Term fact : facts) {
                if ((fact.isOpen() || fact.symbols().meets(reached)) && kept.add(fact)) {
                    reached = reached.union(fact.symbols());
                }
            }
        }
        Map<Term, Interval> relevant = new LinkedHashMap<>();
        for (Map.Entry<Term, Interval> limit : limits.entrySet()) {
            if (reached.contains(limit.getKey().number())) {
                relevant.put(limit.getKey(), limit.getValue());
            }
        }
        return new PathCondition(relevant, Lists.filter(facts, kept::contains));
    }

    public SymbolSet symbols() {
        return Stream.concat(limits.keySet().stream(), facts.stream())
                .map(Term::symbols)
                .reduce(SymbolSet.NONE, SymbolSet::union);
    }

    public List<Term> conjuncts() {
        List<Term> all = new ArrayList<>();
        limits.forEach((symbol, range) -> {
            if (range.low() != null && !range.low().equals(symbol.range().low())) {
                all.add(Conditions.atMost(Terms.integer(range.low()), symbol));
            }
            if (range.high() != null && !range.high().equals(symbol.range().high())) {
                all.add(Conditions.atMost(symbol, Terms.integer(range.high())));
            }
        });
        all.addAll(facts);
        return all;
    }

    /** It does not depend on the order of the conjuncts. */
    public Digest.Value digest() {
        long high = 0;
        long low = 0;
        for (Map.Entry<Term, Interval> limit : limits.entrySet()) {
            Digest entry = new Digest().add(limit.getKey().digest());
            Optional.ofNullable(limit.getValue().low())
                    .ifPresent(edge -> entry.add(1).add(edge));
            Optional.ofNullable(limit.getValue().high())
                    .ifPresent(edge -> entry.add(2).add(edge));
            high += entry.value().high();
            low += entry.value().low();
        }
        for (Term fact : facts) {
            high += fact.digest().high();
            low += fact.digest().low();
        }
        return new Digest.Value(high, low);
    }
}
