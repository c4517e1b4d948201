package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.driver.infer.formula.Formulas;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/**
 * Divides the states inside a loop into the pieces of a piecewise-linear invariant.
 *
 * @param tests a piece lies on one side of each
 * @param cuts for some variables, the values in rising order at which a new piece starts
 */
record Partition(List<Expr> tests, Map<Expr.Var, List<BigInteger>> cuts) {
    private static final int MAX_TESTS = 4;
    private static final BigInteger FEW_VALUES = BigInteger.valueOf(12);
    private static final int MAX_INTERVALS = 64;

    /** Ever finer: by the body's branches; by each value of the variables that have few; and by intervals of the others. */
    static List<Partition> of(LoopClaim claim) {
        List<Expr> tests = Stream.concat(
                        Stmts.find(claim.body(), Stmt.If.class).stream()
                                .flatMap(branch -> Stream.ofNullable(branch.condition()))
                                .flatMap(test -> Formulas.atoms(test).stream()),
                        claim.variables.stream().filter(variable -> variable.type() == Basic.BOOL))
                .filter(atom -> claim.variables.containsAll(Exprs.freeVariables(atom)))
                .distinct()
                .limit(MAX_TESTS)
                .toList();
        Map<Expr.Var, BigInteger> limits = new LinkedHashMap<>();
        Lists.filter(
                        LoopTargets.of(claim.body(), call -> List.of()),
                        variable -> variable.type() == Basic.INT && claim.variables.contains(variable))
                .forEach(variable -> limit(variable, claim.guard()).ifPresent(limit -> limits.put(variable, limit)));
        Set<Partition> all =
                new LinkedHashSet<>(List.of(new Partition(List.of(), Map.of()), new Partition(tests, Map.of())));
        for (int intervals = 1; intervals <= MAX_INTERVALS; intervals *= 4) {
            int wanted = intervals;
            all.add(new Partition(tests, cuts(limits, limit -> cuts(limit, wanted))));
            all.add(new Partition(tests, cuts(limits, limit -> nearEnds(limit, wanted / 2))));
        }
        return all.stream()
                .filter(each -> each.cuts.values().stream()
                                .mapToDouble(cuts -> cuts.size() + 1)
                                .reduce(1, (a, b) -> a * b)
                        <= 6 * MAX_INTERVALS)
                .toList();
    }

    /** The value bends most near the barriers, so each of so many values there gets a piece. */
    private static List<BigInteger> nearEnds(BigInteger limit, int values) {
        return IntStream.rangeClosed(1, values)
                .mapToObj(BigInteger::valueOf)
                .flatMap(distance -> Stream.of(distance, limit.subtract(distance)))
                .filter(cut -> cut.signum() > 0)
                .distinct()
                .sorted()
                .toList();
    }

    /** A variable with few values has a piece for each. */
    private static Map<Expr.Var, List<BigInteger>> cuts(
            Map<Expr.Var, BigInteger> limits, Function<BigInteger, List<BigInteger>> ofMany) {
        Map<Expr.Var, List<BigInteger>> cuts = new LinkedHashMap<>();
        limits.forEach((variable, limit) -> cuts.put(
                variable, limit.compareTo(FEW_VALUES) <= 0 ? cuts(limit, limit.intValue() + 1) : ofMany.apply(limit)));
        return cuts;
    }

    private static List<BigInteger> cuts(BigInteger limit, int pieces) {
        return IntStream.range(1, pieces)
                .mapToObj(i -> limit.add(BigInteger.ONE)
                        .multiply(BigInteger.valueOf(i))
                        .divide(BigInteger.valueOf(pieces)))
                .distinct()
                .toList();
    }

    /** The largest number with which the guard compares the variable, or else something that it compares the variable with. */
    private static Optional<BigInteger> limit(Expr.Var variable, Expr guard) {
        List<Expr> own = Lists.filter(Formulas.atoms(guard), atom -> atom.contains(variable::equals));
        Set<Expr.Var> partners = Exprs.freeVariables(own);
        return Stream.of(own, Lists.filter(Formulas.atoms(guard), atom -> Formulas.reads(atom, partners)))
                .flatMap(atoms ->
                        Lists.flatMap(atoms, LoopClaim::numbersIn).stream().max(Comparator.naturalOrder()).stream())
                .findFirst();
    }

    /** Whether the variable has no other value in its piece, which then needs no factor for it. */
    boolean isAlone(Expr.Var variable, BigInteger value) {
        List<BigInteger> starts = cuts.getOrDefault(variable, List.of());
        return starts.contains(value.add(BigInteger.ONE)) && (value.signum() == 0 || starts.contains(value));
    }

    List<Integer> pieceOf(Map<Expr.Var, Literal> state) {
        List<Integer> piece = new ArrayList<>(Lists.map(tests, test -> Outcomes.holds(test, state) ? 1 : 0));
        cuts.forEach((variable, starts) -> {
            BigInteger value = ((Literal.Int) requireNonNull(state.get(variable))).value();
            piece.add((int)
                    starts.stream().filter(start -> start.compareTo(value) <= 0).count());
        });
        return piece;
    }

    /** The expectation that has these values on the pieces, and is infinite on the rest. */
    Expr expectation(Map<List<Integer>, Expr> values) {
        return below(List.of(), values);
    }

    private Expr below(List<Integer> prefix, Map<List<Integer>, Expr> values) {
        int level = prefix.size();
        if (level == tests.size() + cuts.size()
                || values.keySet().stream()
                        .noneMatch(piece -> piece.subList(0, level).equals(prefix))) {
            return values.getOrDefault(prefix, Ereals.INFINITY);
        }
        if (level < tests.size()) {
            return choice(
                    tests.get(level), below(Lists.append(prefix, 1), values), below(Lists.append(prefix, 0), values));
        }
        Map.Entry<Expr.Var, List<BigInteger>> cut = List.copyOf(cuts.entrySet()).get(level - tests.size());
        Expr rest = below(Lists.append(prefix, cut.getValue().size()), values);
        for (int i = cut.getValue().size() - 1; i >= 0; i--) {
            rest = choice(
                    Op.INT_LT.of(cut.getKey(), new Literal.Int(cut.getValue().get(i))),
                    below(Lists.append(prefix, i), values),
                    rest);
        }
        return rest;
    }

    private static Expr choice(Expr test, Expr whenTrue, Expr whenFalse) {
        return whenTrue.equals(whenFalse) ? whenTrue : Op.ITE.of(test, whenTrue, whenFalse);
    }
}
