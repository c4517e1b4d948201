package strata.driver.confirm;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import strata.driver.run.Runner;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;

/** Seeded inputs for one caller: small ones first, and later those at the ends of their types. */
final class Draws {

    private static final int FIRST_WITH_EXTREMES = 64;
    private static final List<Integer> MAGNITUDES = List.of(1, 2, 3, 3, 5, 8, 12, 40);
    private static final int LONGEST = 6;
    private static final int GREATEST_SIZE = 100;
    private static final String CHARACTERS = "abAZz019 -.(\u00e9\u0100";
    private static final List<Double> FRACTIONS = List.of(0.5, -0.5, 0.1, 1e9, Double.NaN, Double.POSITIVE_INFINITY);

    private final List<Expr.Var> inputs;
    private final Map<Expr, BigInteger> least = new HashMap<>();
    private final Map<Expr, BigInteger> greatest = new HashMap<>();
    private final List<BigInteger> constants;

    /** @param reached the procedures that it may run, whose numbers are worth trying */
    Draws(Procedure caller, List<Procedure> reached) {
        inputs = Runner.required(caller);
        caller.contract().requires().forEach(clause -> noteBounds(clause.expr()));
        Stmts.find(caller.body().statements(), Stmt.Assume.class).forEach(assume -> noteBounds(assume.condition()));
        Set<BigInteger> numbers = new TreeSet<>();
        Lists.flatMap(reached, each -> Stmts.find(each.body().statements(), Stmt.If.class)).stream()
                .flatMap(branch -> Stream.ofNullable(branch.condition()))
                .forEach(test -> test.walk(node -> {
                    if (node instanceof Literal.Int(BigInteger number) && number.bitLength() < Integer.SIZE - 1) {
                        numbers.add(number);
                    }
                }));
        constants = List.copyOf(numbers);
    }

    private void noteBounds(Expr fact) {
        if (fact instanceof Expr.App app && app.head() == Op.AND) {
            app.arguments().forEach(this::noteBounds);
        } else if (fact instanceof Expr.App app && app.head() == Op.INT_LE) {
            if (app.argument(0) instanceof Literal.Int(BigInteger low)) {
                least.merge(app.argument(1), low, BigInteger::max);
            } else if (app.argument(1) instanceof Literal.Int(BigInteger high)) {
                greatest.merge(app.argument(0), high, BigInteger::min);
            }
        }
    }

    boolean isEmpty() {
        return inputs.isEmpty();
    }

    Map<String, Literal> of(int round) {
        Round draw = new Round(round);
        return Lists.zip(Lists.map(inputs, Expr.Var::name), Lists.map(inputs, draw::value));
    }

    /** The values of one round are alike, as tests such as "sorted" or "all positive" let only such inputs through. */
    private final class Round {
        private final int number;
        private final int magnitude;
        private final SplittableRandom random;
        private final boolean isSigned;
        private final boolean ascends;
        private final boolean usesConstants;
        private final int sharedSize;
        private final List<Long> alphabet;
        private long last;

        Round(int number) {
            this.number = number;
            random = new SplittableRandom(number);
            isSigned = random.nextInt(3) == 0 || number % 8 == 2;
            ascends = random.nextInt(5) == 0;
            usesConstants = random.nextInt(4) == 0 && !constants.isEmpty();
            magnitude = MAGNITUDES.get(random.nextInt(Math.min(1 + number / 3, MAGNITUDES.size())));
            sharedSize = random.nextBoolean() ? size() : -1;
            alphabet = Stream.generate(() -> !constants.isEmpty() && random.nextBoolean()
                            ? pick(constants).longValue()
                            : (long) CHARACTERS.charAt(random.nextInt(CHARACTERS.length())))
                    .limit(1 + random.nextInt(3))
                    .toList();
        }

        private int size() {
            return random.nextInt(Math.min(2 + number / 6, LONGEST + 1));
        }

        private <T> T pick(List<T> options) {
            return options.get(random.nextInt(options.size()));
        }

        Literal value(Expr.Var input) {
            if (input.type() instanceof Type.Floating format) {
                double value = random.nextInt(4) == 0 ? pick(FRACTIONS) : small();
                return format.equals(Type.Floating.SINGLE)
                        ? Literal.Floating.of((float) value)
                        : Literal.Floating.of(value);
            }
            if (input.type() == Basic.BOOL) {
                return Literal.of(random.nextBoolean());
            }
            long low = least.getOrDefault(input, BigInteger.valueOf(Integer.MIN_VALUE))
                    .longValue();
            long high = greatest.getOrDefault(input, BigInteger.valueOf(Integer.MAX_VALUE))
                    .longValue();
            return Literal.of(Math.clamp(integer(low, high), Math.min(low, high), high));
        }

        private long integer(long low, long high) {
            if (low == 0 && high <= GREATEST_SIZE) {
                return sharedSize < 0 ? size() : sharedSize;
            }
            if (low == 0 && high == Character.MAX_VALUE) {
                return pick(alphabet);
            }
            if (number >= FIRST_WITH_EXTREMES && random.nextInt(3) == 0) {
                return random.nextBoolean() ? low : high;
            }
            return usesConstants && random.nextBoolean()
                    ? pick(constants).longValue() + random.nextInt(-1, 2)
                    : small();
        }

        private long small() {
            last = ascends
                    ? last + random.nextInt(magnitude + 1)
                    : random.nextInt(isSigned ? -magnitude : 0, magnitude + 1);
            return last;
        }
    }
}
