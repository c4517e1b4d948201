package strata.backends.machine.explorer.symbolic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** Limits of a float that is surely no NaN. Rounding keeps order, so the limits of a result are results of limits. */
record FloatRange(double low, double high) {
    static Optional<FloatRange> of(Term term, PathCondition path, int depth) {
        if (depth == 0) {
            return Optional.empty();
        }
        return switch (term.form()) {
            case CONSTANT -> spanning(term.sort(), term.floating());
            case TO_FLOAT ->
                term.argument(0).sort().isFloat()
                        ? finite(term.argument(0), path, depth - 1)
                                .flatMap(it -> spanning(term.sort(), it.low, it.high))
                        : around(path.enclosure(term.argument(0), depth - 1), term.sort());
            case FLOAT_NEGATE -> finite(term.argument(0), path, depth - 1).map(it -> new FloatRange(-it.high, -it.low));
            case FLOAT_ADD, FLOAT_SUBTRACT, FLOAT_MULTIPLY, FLOAT_DIVIDE ->
                finite(term.argument(0), path, depth - 1)
                        .flatMap(left ->
                                finite(term.argument(1), path, depth - 1).flatMap(right -> left.combined(term, right)));
            default -> Optional.empty();
        };
    }

    static Optional<FloatRange> finite(Term term, PathCondition path, int depth) {
        return of(term, path, depth).filter(range -> Double.isFinite(range.low) && Double.isFinite(range.high));
    }

    private Optional<FloatRange> combined(Term term, FloatRange other) {
        DoubleBinaryOperator operator = switch (term.form()) {
            case FLOAT_ADD -> Double::sum;
            case FLOAT_SUBTRACT -> (left, right) -> left - right;
            case FLOAT_MULTIPLY -> (left, right) -> left * right;
            default -> (left, right) -> other.low <= 0 && 0 <= other.high ? Double.NaN : left / right;
        };
        return spanning(
                term.sort(),
                operator.applyAsDouble(low, other.low),
                operator.applyAsDouble(low, other.high),
                operator.applyAsDouble(high, other.low),
                operator.applyAsDouble(high, other.high));
    }

    private static Optional<FloatRange> around(Interval values, Sort sort) {
        BigInteger least = values.low();
        BigInteger most = values.high();
        return least == null || most == null
                ? Optional.empty()
                : Optional.of(
                        sort == Sort.SINGLE
                                ? new FloatRange(least.floatValue(), most.floatValue())
                                : new FloatRange(least.doubleValue(), most.doubleValue()));
    }

    private static Optional<FloatRange> spanning(Sort sort, double... values) {
        DoubleSummaryStatistics all = Arrays.stream(values)
                .map(value -> sort == Sort.SINGLE ? (float) value : value)
                .summaryStatistics();
        return Double.isNaN(all.getMin()) ? Optional.empty() : Optional.of(new FloatRange(all.getMin(), all.getMax()));
    }

    /** Whether this is less than the other, or at most the other, if their limits say. */
    Optional<Boolean> precedes(FloatRange other, boolean isStrict) {
        if (isStrict ? high < other.low : high <= other.low) {
            return Optional.of(true);
        }
        return (isStrict ? low >= other.high : low > other.high) ? Optional.of(false) : Optional.empty();
    }

    /** The integers from the floor of the least value to the floor, or else the ceiling, of the greatest. */
    Interval rounded(boolean down) {
        return new Interval(
                new BigDecimal(Math.floor(low)).toBigInteger(),
                new BigDecimal(down ? Math.floor(high) : Math.ceil(high)).toBigInteger());
    }

    Interval truncated() {
        return new Interval(new BigDecimal(low).toBigInteger(), new BigDecimal(high).toBigInteger());
    }
}
