package strata.backends.machine.sequential;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Components;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** Evaluates a quantifier whose variables are Booleans, short bit-vectors, or integers that its body bounds on both sides. */
final class Enumeration implements Evaluator {
    private static final int MAX_WIDTH = 16;

    /** That one integer is at most another. A strict comparison counts as one too, which only adds a value to try. */
    private record AtMost(Expr low, Expr high) {}

    private final Expr.Quantifier quantifier;
    private final Fuel fuel;
    private final List<Integer> slots;
    private final List<Function<Value[], Stream<Value>>> domains = new ArrayList<>();
    private final List<AtMost> comparisons = new ArrayList<>();
    private final Evaluator body;

    Enumeration(Expr.Quantifier quantifier, Slots frame, EvaluatorCompiler compiler, Fuel fuel) {
        this.quantifier = quantifier;
        this.fuel = fuel;
        slots = Lists.map(quantifier.variables(), variable -> frame.declare(variable.name()));
        body = compiler.compile(quantifier.body(), frame);
        collect(quantifier.body(), !quantifier.universal());
        for (int i = 0; i < slots.size(); i++) {
            domains.add(domain(i, expr -> compiler.compile(expr, frame)));
        }
    }

    /** Gathers comparisons that must hold for the expression to have the given truth value. */
    private void collect(Expr expr, boolean truth) {
        if (!(expr instanceof Expr.App app) || !(app.head() instanceof Op op)) {
            return;
        }
        if (op == (truth ? Op.AND : Op.OR) || op == Op.NOT) {
            app.arguments().forEach(operand -> collect(operand, truth != (op == Op.NOT)));
        } else if (op == Op.IMPLIES && !truth) {
            collect(app.argument(0), true);
            collect(app.argument(1), false);
        } else if (op == Op.INT_LT || op == Op.INT_LE || op == Op.INT_GT || op == Op.INT_GE) {
            boolean ascending = (op == Op.INT_LT || op == Op.INT_LE) == truth;
            comparisons.add(new AtMost(app.argument(ascending ? 0 : 1), app.argument(ascending ? 1 : 0)));
        }
    }

    private Function<Value[], Stream<Value>> domain(int position, Function<Expr, Evaluator> compile) {
        Expr.Var variable = quantifier.variables().get(position);
        if (variable.type() == Basic.BOOL) {
            return frame -> Stream.of(Value.of(false), Value.of(true));
        }
        if (variable.type() instanceof Type.BitVec(int width) && width <= MAX_WIDTH) {
            return frame -> IntStream.range(0, 1 << width)
                    .mapToObj(i -> new Value.Scalar(new Literal.Bits(BigInteger.valueOf(i), width)));
        }
        Optional<Evaluator> low = bound(position, AtMost::high, AtMost::low).map(compile);
        Optional<Evaluator> high = bound(position, AtMost::low, AtMost::high).map(compile);
        return frame -> {
            if (low.isEmpty() || high.isEmpty()) {
                throw new Undetermined("the quantifier over `" + variable.name() + "` has no bounds to enumerate");
            }
            BigInteger last = high.get().evaluate(frame).integer();
            return Stream.iterate(
                            low.get().evaluate(frame).integer(),
                            i -> i.compareTo(last) <= 0,
                            i -> i.add(BigInteger.ONE))
                    .map(i -> new Value.Scalar(new Literal.Int(i)));
        };
    }

    /** A term that a chain of comparisons links to the variable, and that needs no variable still to be chosen. */
    private Optional<Expr> bound(int position, Function<AtMost, Expr> from, Function<AtMost, Expr> to) {
        List<Expr.Var> open = quantifier.variables().subList(position, slots.size());
        return Components.<Expr>reachable(
                        List.of(open.getFirst()),
                        term -> Lists.map(
                                Lists.filter(
                                        comparisons, pair -> from.apply(pair).equals(term)),
                                to))
                .stream()
                .filter(term -> Collections.disjoint(Exprs.freeVariables(term), open))
                .findFirst();
    }

    @Override
    public Value evaluate(Value[] frame) {
        if (!quantifier.types().isEmpty()) {
            throw new Undetermined("types cannot be enumerated");
        }
        return Value.of(hasWitness(frame, 0) != quantifier.universal());
    }

    /** Whether some values make an existential's body true, or a universal's false. */
    private boolean hasWitness(Value[] frame, int position) {
        if (position == slots.size()) {
            return body.evaluate(frame).isTrue() != quantifier.universal();
        }
        return domains.get(position).apply(frame).anyMatch(value -> {
            fuel.burn();
            frame[slots.get(position)] = value;
            return hasWitness(frame, position + 1);
        });
    }
}
