package strata.driver.infer.numeric;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Polynomial;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;

/**
 * The polynomial equations that hold at all of some points. It takes the products of the variables by growing degree, and finds those
 * that depend on earlier ones; multiples of such a product are skipped, so no equation follows from others by multiplying. It computes
 * modulo a prime, and tests each result in exact arithmetic.
 */
public final class Equalities {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);
    private static final int MAX_PRODUCTS = 170;
    /** With fewer points to spare than this, an equation may hold by chance. */
    private static final int SPARE_POINTS = 4;

    /** A combination of the independent products, with its values. It is 1 at its pivot, where all later rows are 0. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared, and are the inner loop.
    private record Row(long[] values, long[] combination, int pivot) {}

    private final List<Expr> variables;
    private final List<Map<Expr, Literal>> points;
    private final long[][] residues;
    private final List<List<Integer>> independent = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Expr> found = new ArrayList<>();

    private Equalities(List<Expr> variables, List<Map<Expr, Literal>> points) {
        this.variables = variables;
        this.points = points;
        residues = new long[variables.size()][];
        for (int i = 0; i < variables.size(); i++) {
            Expr variable = variables.get(i);
            residues[i] = points.stream()
                    .mapToLong(point -> ((Literal.Int) requireNonNull(point.get(variable)))
                            .value()
                            .mod(BIG_PRIME)
                            .longValue())
                    .toArray();
        }
    }

    /** A later variable is expressed by earlier ones. */
    public static List<Expr> of(List<Expr> variables, List<Map<Expr, Literal>> points, int maxDegree) {
        Equalities search = new Equalities(variables, points);
        List<List<Integer>> level = List.of(List.of());
        for (int degree = 0; degree <= maxDegree && !level.isEmpty(); degree++) {
            if (degree > 1
                    && search.independent.size() + level.size()
                            > Math.min(MAX_PRODUCTS, points.size() - SPARE_POINTS)) {
                break;
            }
            level = search.next(Lists.filter(level, search::addIfIndependent));
        }
        return search.found;
    }

    /** The products of one more factor, all of whose divisors are independent. */
    private List<List<Integer>> next(List<List<Integer>> level) {
        Set<List<Integer>> known = Set.copyOf(level);
        List<List<Integer>> next = new ArrayList<>();
        for (List<Integer> product : level) {
            for (int factor = product.isEmpty() ? 0 : product.getLast(); factor < variables.size(); factor++) {
                List<Integer> longer = Lists.append(product, factor);
                if (IntStream.range(0, longer.size())
                        .allMatch(i -> known.contains(
                                Lists.concat(longer.subList(0, i), longer.subList(i + 1, longer.size()))))) {
                    next.add(longer);
                }
            }
        }
        return next;
    }

    private boolean addIfIndependent(List<Integer> product) {
        long[] values = new long[points.size()];
        Arrays.fill(values, 1);
        for (int factor : product) {
            Arrays.setAll(values, i -> values[i] * residues[factor][i] % PRIME);
        }
        long[] combination = new long[independent.size() + 1];
        combination[independent.size()] = 1;
        for (Row row : rows) {
            long factor = values[row.pivot];
            subtract(values, row.values, factor);
            subtract(combination, row.combination, factor);
        }
        OptionalInt pivot =
                IntStream.range(0, values.length).filter(i -> values[i] != 0).findFirst();
        if (pivot.isEmpty()) {
            equation(Lists.append(independent, product), combination).ifPresent(found::add);
            return false;
        }
        long inverse = BigInteger.valueOf(values[pivot.getAsInt()])
                .modInverse(BIG_PRIME)
                .longValue();
        Arrays.setAll(values, i -> values[i] * inverse % PRIME);
        Arrays.setAll(combination, i -> combination[i] * inverse % PRIME);
        rows.add(new Row(values, combination, pivot.getAsInt()));
        independent.add(product);
        return true;
    }

    private static void subtract(long[] target, long[] row, long factor) {
        for (int i = 0; factor != 0 && i < row.length; i++) {
            target[i] = (target[i] + (PRIME - factor) * row[i]) % PRIME;
        }
    }

    private Optional<Expr> equation(List<List<Integer>> products, long[] combination) {
        List<Rational> coefficients = Arrays.stream(combination)
                .mapToObj(Equalities::smallestFraction)
                .toList();
        BigInteger scale = coefficients.stream()
                .skip(1)
                .map(Rational::denominator)
                .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
        Polynomial sum = Polynomial.ZERO;
        for (int i = 0; i < products.size(); i++) {
            sum = sum.plus(Polynomial.product(
                    coefficients.get(i).multiply(Rational.of(scale)).numerator(),
                    Lists.map(products.get(i), variables::get)));
        }
        // A constant term may be too large to be read off its residue.
        Polynomial variable = sum.withoutConstant();
        return Optional.ofNullable(Samples.value(variable.term(), points.getFirst()::get))
                .map(constant -> Comparison.equal(variable, Polynomial.of(constant)))
                .filter(equation ->
                        points.stream().allMatch(point -> Literal.TRUE.equals(Samples.value(equation, point::get))));
    }

    /** The fraction with a small numerator and denominator that has this residue. */
    private static Rational smallestFraction(long residue) {
        long[] earlier = {PRIME, 0};
        long[] later = {residue, 1};
        while (2 * later[0] * later[0] > PRIME) {
            long quotient = earlier[0] / later[0];
            long[] next = {earlier[0] - quotient * later[0], earlier[1] - quotient * later[1]};
            earlier = later;
            later = next;
        }
        return new Rational(BigInteger.valueOf(later[0]), BigInteger.valueOf(later[1]));
    }
}
