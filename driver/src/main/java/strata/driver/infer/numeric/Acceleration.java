package strata.driver.infer.numeric;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/**
 * Skips the rounds of one loop in which nothing new happens. If three rounds in a row move every cell and both sides of every
 * comparison by the same amounts, the next will too, until some comparison turns.
 */
final class Acceleration {
    private static final int ROUNDS = 3;
    /** So many rounds are left before a turn, and no shorter stretch is skipped. */
    private static final BigInteger MARGIN = BigInteger.valueOf(6);

    /** The cells at the loop's head, and the differences of the sides of the comparisons that the round before made. */
    private record Round(Map<Expr, Literal> cells, List<BigInteger> gaps) {}

    private final Deque<Round> rounds = new ArrayDeque<>();
    private List<BigInteger> gaps = new ArrayList<>();

    /** Notes the comparisons in a term that the round evaluates. */
    void observe(Expr term, Map<Expr, Literal> cells) {
        term.walk(node -> {
            if (node instanceof Expr.App app
                    && app.type() == Basic.BOOL
                    && Cells.isArithmetic(app)
                    && app.argument(0).type() == Basic.INT
                    && Samples.value(Op.INT_SUB.of(app.arguments()), cells::get)
                            instanceof Literal.Int(BigInteger gap)) {
                gaps.add(gap);
            }
        });
    }

    /** Ends a round. Moves the cells on if it can, and tells whether it did. */
    boolean skip(Map<Expr, Literal> cells) {
        rounds.addLast(new Round(Map.copyOf(cells), gaps));
        gaps = new ArrayList<>();
        if (rounds.size() < ROUNDS) {
            return false;
        }
        Round first = rounds.removeFirst();
        Round second = rounds.getFirst();
        Round third = rounds.getLast();
        if (!first.cells.keySet().equals(third.cells.keySet())
                || !second.cells.keySet().equals(third.cells.keySet())
                || first.gaps.size() != third.gaps.size()
                || second.gaps.size() != third.gaps.size()) {
            return false;
        }
        List<Expr> keys = List.copyOf(cells.keySet());
        Optional<List<BigInteger>> steps = steps(numbers(first, keys), numbers(second, keys), numbers(third, keys));
        Optional<BigInteger> count = steps(first.gaps, second.gaps, third.gaps)
                .flatMap(changes -> untilATurn(second.gaps, third.gaps, changes));
        if (steps.isEmpty() || count.isEmpty()) {
            return false;
        }
        Lists.zip(keys, steps.get()).forEach((cell, step) -> {
            if (cells.get(cell) instanceof Literal.Int(BigInteger value)) {
                cells.put(cell, new Literal.Int(value.add(step.multiply(count.get()))));
            }
        });
        rounds.clear();
        return true;
    }

    private static List<BigInteger> numbers(Round round, List<Expr> keys) {
        return Lists.map(
                keys,
                key -> round.cells.get(key) instanceof Literal.Int(BigInteger value)
                        ? value
                        : Literal.TRUE.equals(round.cells.get(key)) ? BigInteger.ONE : BigInteger.ZERO);
    }

    /** What each number gains in a round, if that is the same both times. */
    private static Optional<List<BigInteger>> steps(
            List<BigInteger> first, List<BigInteger> second, List<BigInteger> third) {
        List<BigInteger> steps = IntStream.range(0, first.size())
                .mapToObj(i -> third.get(i).subtract(second.get(i)))
                .toList();
        return Optional.of(steps)
                .filter(unused -> IntStream.range(0, first.size())
                        .allMatch(i -> first.get(i).add(steps.get(i)).equals(second.get(i))));
    }

    private static Optional<BigInteger> untilATurn(
            List<BigInteger> before, List<BigInteger> now, List<BigInteger> changes) {
        return IntStream.range(0, now.size())
                .filter(i -> changes.get(i).signum() != 0
                        && before.get(i).signum() != changes.get(i).signum())
                .mapToObj(i -> now.get(i).divide(changes.get(i)).abs().subtract(MARGIN))
                .min(Comparator.naturalOrder())
                .filter(count -> count.compareTo(MARGIN) > 0);
    }
}
