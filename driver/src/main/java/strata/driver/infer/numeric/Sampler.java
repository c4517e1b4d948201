package strata.driver.infer.numeric;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;

/**
 * Runs the arithmetic on seeded random inputs. A cell gets its value only when it is read, so that an assumption about it can choose
 * one that fits.
 */
public final class Sampler {
    private static final int RUNS = 160;
    private static final int FEW_RUNS = 24;
    private static final int STATES_A_SITE = 700;
    /** Of a longer run, later states are kept ever more rarely. */
    private static final int DENSE_VISITS = 10;

    private static final int SHORT_RUN_STEPS = 400;
    private static final int LONG_RUN_STEPS = 4_000;
    private static final int LONG_RUNS = 4;
    private static final int TRIES_AN_ASSUMPTION = 25;
    private static final int MAX_BITS = 256;
    private static final int MAX_CALL_DEPTH = 60;

    /** Unwinds a run that is over before its end. */
    private static final class Stopped extends RuntimeException {
        Stopped() {
            super(null, null, false, false);
        }
    }

    private final NumericProgram program;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Site, Set<Map<Expr, Literal>>> states = new LinkedHashMap<>();
    private final Set<CheckId> failed = new LinkedHashSet<>();
    private final Set<Site> real = new HashSet<>();
    private final Set<Site> guessed = new HashSet<>();
    private final Map<Site, Integer> visits = new HashMap<>();
    private List<BigInteger> constants = List.of();
    private int fuel;
    private boolean isLong;
    private int spread;
    private double oddsOfTrue;

    private final int runs;

    private Sampler(NumericProgram program, int runs) {
        this.runs = runs;
        this.program = program;
    }

    public static Samples sample(NumericProgram program, Deadline deadline) {
        return sample(program, RUNS, deadline);
    }

    /** A few short runs, enough to weed out most false candidates. */
    public static Samples glimpse(NumericProgram program, Deadline deadline) {
        return sample(program, FEW_RUNS, deadline);
    }

    private static Samples sample(NumericProgram program, int runs, Deadline deadline) {
        Sampler sampler = new Sampler(program, runs);
        Lists.filter(program.procedures(), procedure -> procedure.entry().isEmpty())
                .forEach(procedure -> sampler.runOften(procedure, deadline));
        Map<Site, List<Map<Expr, Literal>>> states = new LinkedHashMap<>();
        sampler.states.forEach((site, seen) -> states.put(site, List.copyOf(seen)));
        sampler.real.removeAll(sampler.guessed);
        return new Samples(states, sampler.failed, sampler.real);
    }

    private void runOften(NumericProcedure procedure, Deadline deadline) {
        constants = constantsIn(procedure.body()).distinct().toList();
        for (int run = 0; run < runs && !deadline.hasPassed(); run++) {
            visits.clear();
            isLong = runs == RUNS && run % (RUNS / LONG_RUNS) == 0;
            fuel = isLong ? LONG_RUN_STEPS : SHORT_RUN_STEPS;
            spread = List.of(6, 12, 30, 100).get(run % 4);
            oddsOfTrue = List.of(0.95, 0.5, 0.8).get(run % 3);
            try {
                new Frame(procedure, new HashMap<>(), 0).run();
            } catch (Stopped stopped) {
                // What it saw until then stands.
            }
        }
    }

    /** The numbers with which the program compares, near which its branches turn. */
    private static Stream<BigInteger> constantsIn(List<Step> steps) {
        Function<Expr, Stream<BigInteger>> in = term -> Formulas.outermost(term, Literal.Int.class::isInstance).stream()
                .map(number -> ((Literal.Int) number).value())
                .filter(number -> number.bitLength() < 31);
        return steps.stream().flatMap(step -> switch (step) {
            case Step.Assume(Expr condition) -> in.apply(condition);
            case Step.Branch branch ->
                Stream.concat(
                        in.apply(branch.condition()), constantsIn(Lists.concat(branch.whenTrue(), branch.whenFalse())));
            case Step.Loop loop -> constantsIn(loop.body());
            case Step.Block block -> constantsIn(block.body());
            case Step.Assign assign -> Stream.empty();
            case Step.Havoc havoc -> Stream.empty();
            case Step.Goal goal -> Stream.empty();
            case Step.Exit exit -> Stream.empty();
            case Step.Call call -> Stream.empty();
        });
    }

    private Literal draw(Expr cell, boolean nearConstants) {
        if (cell.type() == Basic.BOOL) {
            return Literal.of(random.nextDouble() < oddsOfTrue);
        }
        if (!constants.isEmpty() && random.nextInt(nearConstants ? 2 : 8) == 0) {
            BigInteger constant = constants.get(random.nextInt(constants.size()));
            return new Literal.Int(constant.add(BigInteger.valueOf(random.nextInt(-6, 7))));
        }
        return Literal.of(random.nextInt(-spread / 5, spread));
    }

    /** One call of a procedure. */
    private final class Frame {
        private final NumericProcedure procedure;
        private final Map<Expr, Literal> values;
        private final int depth;
        /** That of the innermost loop, once it has run for long. */
        private @Nullable Acceleration watching;

        Frame(NumericProcedure procedure, Map<Expr, Literal> values, int depth) {
            this.procedure = procedure;
            this.values = values;
            this.depth = depth;
        }

        void run() {
            procedure.entry().ifPresent(this::visit);
            steps(procedure.body());
            procedure.exit().ifPresent(this::visit);
        }

        private boolean isReal() {
            return procedure.exact() && procedure.entry().isEmpty();
        }

        private Literal value(Expr term) {
            Literal value = Samples.value(term, cell -> values.computeIfAbsent(cell, unset -> draw(unset, false)));
            if (value == null || (value instanceof Literal.Int(BigInteger number) && number.bitLength() > MAX_BITS)) {
                throw new Stopped();
            }
            if (watching != null) {
                watching.observe(term, values);
            }
            return value;
        }

        private void visit(Site site) {
            int count = visits.merge(site, 1, Integer::sum);
            Set<Map<Expr, Literal>> seen = states.computeIfAbsent(site, unused -> new LinkedHashSet<>());
            if (seen.size() < STATES_A_SITE && (count <= 2 || random.nextInt(count + DENSE_VISITS) < DENSE_VISITS)) {
                List<Expr> cells = program.vocabulary(site);
                seen.add(Lists.zip(cells, Lists.map(cells, this::value)));
            }
            if (isReal() && depth == 0) {
                real.add(site);
            } else {
                guessed.add(site);
            }
        }

        /** The label of the block that is being left, if one is. */
        private @Nullable String steps(List<Step> steps) {
            for (Step step : steps) {
                String left = step(step);
                if (left != null) {
                    return left;
                }
            }
            return null;
        }

        private @Nullable String step(Step step) {
            if (fuel-- < 0) {
                throw new Stopped();
            }
            switch (step) {
                case Step.Assign(Map<Expr, Expr> assigned) ->
                    values.putAll(Lists.zip(
                            List.copyOf(assigned.keySet()), Lists.map(List.copyOf(assigned.values()), this::value)));
                case Step.Havoc(List<Expr> cells) -> cells.forEach(values::remove);
                case Step.Assume(Expr condition) -> assume(condition);
                case Step.Goal(Expr condition, List<CheckId> checks) -> {
                    if (value(condition).equals(Literal.FALSE) && isReal() && depth == 0 && checks.size() == 1) {
                        failed.addAll(checks);
                    }
                }
                case Step.Branch branch -> {
                    return steps(
                            value(branch.condition()).equals(Literal.TRUE) ? branch.whenTrue() : branch.whenFalse());
                }
                case Step.Block block -> {
                    String left = steps(block.body());
                    return block.label().equals(left) ? null : left;
                }
                case Step.Exit(String label) -> {
                    return label;
                }
                case Step.Loop loop -> {
                    return loop(loop);
                }
                case Step.Call call -> call(call);
            }
            return null;
        }

        private String loop(Step.Loop loop) {
            Acceleration own = new Acceleration();
            String left = null;
            for (int round = 0; left == null; round++) {
                visit(loop.site());
                watching = isLong && round >= DENSE_VISITS ? own : null;
                left = steps(loop.body());
                // An inner loop ends the watch, as its rounds are not alike.
                if (left == null && watching != null && own.skip(values)) {
                    visits.remove(loop.site());
                }
            }
            watching = null;
            return left;
        }

        private void assume(Expr condition) {
            List<Expr> unset = Lists.filter(Cells.leaves(condition), cell -> !values.containsKey(cell));
            Optional<Comparison> equation =
                    Comparison.of(condition).filter(comparison -> comparison.relation() == Comparison.Relation.EQUAL);
            Optional<Expr> solved = equation.flatMap(comparison -> unset.stream()
                    .filter(cell ->
                            comparison.difference().coefficient(cell).abs().equals(BigInteger.ONE))
                    .findFirst());
            for (int attempt = 0; attempt < TRIES_AN_ASSUMPTION; attempt++) {
                for (Expr cell : unset) {
                    values.put(cell, draw(cell, attempt > 2));
                }
                solved.ifPresent(cell -> {
                    Polynomial difference = equation.orElseThrow().difference();
                    values.put(
                            cell,
                            value(Polynomial.of(cell)
                                    .minus(difference.times(difference.coefficient(cell)))
                                    .term()));
                });
                if (value(condition).equals(Literal.TRUE)) {
                    return;
                }
                if (unset.isEmpty()) {
                    break;
                }
            }
            throw new Stopped();
        }

        private void call(Step.Call call) {
            if (depth >= MAX_CALL_DEPTH) {
                throw new Stopped();
            }
            Map<Expr, Literal> passed = new HashMap<>();
            call.inputs().forEach((cell, term) -> passed.put(cell, value(term)));
            Frame callee = new Frame(program.procedure(call.callee()), passed, depth + 1);
            callee.run();
            call.changed().forEach(values::remove);
            call.outputs().forEach((cell, own) -> values.put(own, callee.value(cell)));
        }
    }
}
