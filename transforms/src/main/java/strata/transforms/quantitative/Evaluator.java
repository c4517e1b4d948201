package strata.transforms.quantitative;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.meta.Direction;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Gives expressions their symbolic values. */
final class Evaluator {
    /** How many recursive calls on literals are unfolded before the rest is left to the solver. */
    private static final int FUEL = 2000;

    private record Site(Expr extremum, List<Value> values) {}

    final Terms terms;
    final Numbers numbers;
    final Lattice lattice;
    final Extrema extrema;
    private final SplitFunctions functions;
    private final Range place;
    private final Map<Site, Value> witnesses = new HashMap<>();
    private final Map<Site, Value> unfolded = new HashMap<>();
    private int fuel = FUEL;

    Evaluator(SplitFunctions functions, NameSupply names, Range place) {
        this.functions = functions;
        this.place = place;
        terms = new Terms(names);
        numbers = new Numbers(terms);
        lattice = new Lattice(terms, numbers);
        extrema = new Extrema(lattice);
    }

    static Map<String, Value> with(Map<String, Value> state, String name, Value value) {
        Map<String, Value> changed = new HashMap<>(state);
        changed.put(name, value);
        return changed;
    }

    Expr plain(Expr expr, Map<String, Value> state) {
        return value(expr, state, Position.OTHER).parts().getFirst();
    }

    Value.Extended extended(Expr expr, Map<String, Value> state, Position position) {
        return (Value.Extended) value(expr, state, position);
    }

    Value value(Expr expr, Map<String, Value> state, Position position) {
        return switch (expr) {
            case Literal literal -> new Value.Plain(literal);
            case Expr.Var variable ->
                Optional.ofNullable(state.get(variable.name())).orElseThrow(() -> unsupported("a global variable"));
            case Expr.Let let ->
                value(
                        let.body(),
                        with(state, let.variable().name(), value(let.value(), state, Position.OTHER)),
                        position);
            case Expr.At at -> value(at.inner(), state, position);
            case Expr.Quantifier quantifier -> new Value.Plain(quantifier(quantifier, state));
            case Expr.App app ->
                app.head() instanceof Op op
                        ? operation(op, app, state, position)
                        : app.head() instanceof Head.Defined defined
                                ? call(app, defined.name(), state)
                                : new Value.Plain(other(app, state));
            case Expr.Old old -> throw unsupported("`old`");
            case Expr.Lambda lambda -> throw unsupported("a function as a value");
        };
    }

    private Refusal unsupported(String what) {
        return Refusal.unsupported(place, what + " is not supported beside quantitative procedures");
    }

    private Expr quantifier(Expr.Quantifier quantifier, Map<String, Value> state) {
        if (!quantifier.types().isEmpty()) {
            throw unsupported("a quantifier over types");
        }
        List<Extrema.Unknown> bound = Lists.map(quantifier.variables(), variable -> extrema.unknown(variable, false));
        Map<String, Value> inner = new HashMap<>(state);
        inner.putAll(
                Lists.zip(Lists.map(quantifier.variables(), Expr.Var::name), Lists.map(bound, Extrema.Unknown::value)));
        List<Expr.Var> variables = Lists.flatMap(bound, Extrema.Unknown::variables);
        Expr body = extrema.within(bound, () -> plain(quantifier.body(), inner));
        List<List<Expr>> triggers = Lists.filter(
                Lists.map(
                        quantifier.triggers(),
                        trigger -> Lists.map(
                                trigger,
                                term -> terms.spell(extrema.within(bound, () -> value(term, inner, Position.OTHER))
                                        .parts()
                                        .getLast()))),
                trigger -> isPattern(trigger, variables));
        Expr range = extrema.rangeOf(bound);
        return terms.quantify(
                quantifier.universal(),
                variables,
                triggers,
                quantifier.universal() ? terms.or(terms.not(range), body) : terms.and(range, body));
    }

    /** Splitting can leave a trigger that no solver takes. It is only a hint, so the solver then picks its own. */
    private static boolean isPattern(List<Expr> trigger, List<Expr.Var> variables) {
        return trigger.stream()
                        .allMatch(term -> term instanceof Expr.App
                                && !term.contains(node -> node instanceof Expr.App app && app.head() == Op.ITE))
                && Lists.flatMap(trigger, term -> List.copyOf(Exprs.freeVariables(term)))
                        .containsAll(variables);
    }

    private Value call(Expr.App app, String name, Map<String, Value> state) {
        FunctionDef function = functions.original(name);
        List<Value> arguments = Lists.map(app.arguments(), argument -> value(argument, state, Position.OTHER));
        Map<String, Value> inner = Lists.zip(Lists.map(function.parameters(), Expr.Var::name), arguments);
        Site site = new Site(function.apply(List.of(), function.parameters()), arguments);
        if (function.body() != null
                && !unfolded.containsKey(site)
                && arguments.stream()
                        .flatMap(argument -> argument.parts().stream())
                        .allMatch(Literal.class::isInstance)
                && plain(function.domain(), inner).equals(Literal.TRUE)
                && fuel-- > 0) {
            Value result = value(function.body(), inner, Position.OTHER);
            unfolded.put(site, SplitFunctions.isUnsigned(function) ? truncate(result) : result);
        }
        Value known = unfolded.get(site);
        if (known != null && known.parts().stream().allMatch(Literal.class::isInstance)) {
            return known;
        }
        // All infinite arguments must look alike.
        List<Expr> flat = Lists.flatMap(
                arguments,
                argument -> argument instanceof Value.Extended(Expr infinite, Expr finite)
                        ? List.of(infinite, numbers.ite(infinite, Numbers.zero(Basic.REAL), finite))
                        : argument.parts());
        List<Expr> parts = Lists.map(functions.headers(name), header -> terms.name(header.apply(List.of(), flat)));
        if (SplitFunctions.isUnsigned(function)) {
            numbers.unsigned(parts.getLast());
        }
        return parts.size() == 1
                ? new Value.Plain(parts.getFirst())
                : new Value.Extended(parts.getFirst(), parts.getLast());
    }

    Value truncate(Value value) {
        return value instanceof Value.Plain(Expr term) && isNumber(term)
                ? new Value.Plain(numbers.truncate(term))
                : value;
    }

    private static boolean isNumber(Expr term) {
        return term.type() == Basic.INT || term.type() == Basic.REAL;
    }

    private Value operation(Op op, Expr.App app, Map<String, Value> state, Position position) {
        IntFunction<Value.Extended> kept = i -> extended(app.argument(i), state, position);
        IntFunction<Value.Extended> closed = i -> extended(app.argument(i), state, Position.OTHER);
        return switch (op) {
            case ITE -> choice(app, state, position);
            case APPLY -> {
                Expr.Lambda lambda = lambda(app.argument(0));
                yield value(new Expr.Let(lambda.parameter(), app.argument(1), lambda.body()), state, position);
            }
            case EREAL_OF -> lattice.of(Literal.FALSE, numbers.truncate(plain(app.argument(0), state)));
            case EREAL_INFINITY -> Value.Extended.INFINITY;
            case EREAL_ADD -> lattice.add(kept.apply(0), kept.apply(1));
            case EREAL_SUB -> lattice.subtract(closed.apply(0), closed.apply(1));
            case EREAL_MUL -> {
                Value.Extended factor = closed.apply(0);
                yield factor.equals(Value.Extended.ZERO)
                        ? factor
                        : lattice.multiply(factor, extended(app.argument(1), state, position.times(factor)));
            }
            case EREAL_MIN -> lattice.meet(Direction.LOWER, kept.apply(0), kept.apply(1));
            case EREAL_MAX -> lattice.meet(Direction.UPPER, kept.apply(0), kept.apply(1));
            case EREAL_LE -> new Value.Plain(lattice.atMost(closed.apply(0), closed.apply(1)));
            case EREAL_INF -> extremum(Direction.LOWER, app, state, position);
            case EREAL_SUP -> extremum(Direction.UPPER, app, state, position);
            case EQ -> new Value.Plain(equal(app, state));
            case NE -> new Value.Plain(terms.not(equal(app, state)));
            default -> new Value.Plain(ordinary(op, app, state));
        };
    }

    private Expr.Lambda lambda(Expr function) {
        if (function instanceof Expr.Lambda lambda) {
            return lambda;
        }
        throw unsupported("a function as a value");
    }

    private Value choice(Expr.App app, Map<String, Value> state, Position position) {
        Expr condition = plain(app.argument(0), state);
        if (condition instanceof Literal.Bool(boolean holds)) {
            return value(app.argument(holds ? 1 : 2), state, position);
        }
        if (app.type() == Basic.EREAL) {
            return lattice.ite(
                    condition, extended(app.argument(1), state, position), extended(app.argument(2), state, position));
        }
        Expr whenTrue = plain(app.argument(1), state);
        Expr whenFalse = plain(app.argument(2), state);
        return new Value.Plain(
                isNumber(whenTrue)
                        ? numbers.ite(condition, whenTrue, whenFalse)
                        : terms.ite(condition, whenTrue, whenFalse));
    }

    private Value extremum(Direction direction, Expr.App app, Map<String, Value> state, Position position) {
        Expr.Lambda lambda = lambda(app.argument(0));
        Expr.Var variable = lambda.parameter();
        if (position == Position.of(direction)) {
            Site site = new Site(
                    app, Lists.map(List.copyOf(Exprs.freeVariables(app)), free -> value(free, state, Position.OTHER)));
            return value(
                    lambda.body(),
                    with(
                            state,
                            variable.name(),
                            witnesses.computeIfAbsent(site, unused -> extrema.free(variable, false))),
                    position);
        }
        Extrema.Unknown bound = extrema.unknown(variable, false);
        return extrema.extremum(
                direction,
                List.of(bound),
                () -> extended(lambda.body(), with(state, variable.name(), bound.value()), Position.OTHER));
    }

    private Expr equal(Expr.App app, Map<String, Value> state) {
        if (app.argument(0).type() == Basic.EREAL) {
            Value.Extended left = extended(app.argument(0), state, Position.OTHER);
            Value.Extended right = extended(app.argument(1), state, Position.OTHER);
            return terms.and(lattice.atMost(left, right), lattice.atMost(right, left));
        }
        Expr left = plain(app.argument(0), state);
        Expr right = plain(app.argument(1), state);
        return isNumber(left)
                ? numbers.equal(left, right)
                : left.equals(right)
                        ? Literal.TRUE
                        : left.type() == Basic.BOOL
                                ? terms.ite(left, right, terms.not(right))
                                : terms.name(Op.EQ.of(left, right));
    }

    private Expr ordinary(Op op, Expr.App app, Map<String, Value> state) {
        IntFunction<Expr> at = i -> plain(app.argument(i), state);
        return switch (op) {
            case NOT -> terms.not(at.apply(0));
            case AND, OR, IMPLIES -> {
                Expr left = op == Op.IMPLIES ? terms.not(at.apply(0)) : at.apply(0);
                yield left.equals(Literal.of(op != Op.AND))
                        ? left
                        : op == Op.AND ? terms.and(left, at.apply(1)) : terms.or(left, at.apply(1));
            }
            case INT_ADD, REAL_ADD -> numbers.add(at.apply(0), at.apply(1));
            case INT_SUB, REAL_SUB -> numbers.subtract(at.apply(0), at.apply(1));
            case INT_MUL, REAL_MUL -> numbers.multiply(at.apply(0), at.apply(1));
            case REAL_DIV -> numbers.divide(at.apply(0), at.apply(1));
            case INT_LE, REAL_LE -> numbers.atMost(at.apply(0), at.apply(1));
            case INT_GE, REAL_GE -> numbers.atMost(at.apply(1), at.apply(0));
            case INT_LT, REAL_LT -> numbers.less(at.apply(0), at.apply(1));
            case INT_GT, REAL_GT -> numbers.less(at.apply(1), at.apply(0));
            case INT_TO_REAL -> numbers.toReal(at.apply(0));
            case INT_TRUNCATE, REAL_TRUNCATE -> numbers.truncate(at.apply(0));
            default -> other(app, state);
        };
    }

    private Expr other(Expr.App app, Map<String, Value> state) {
        if (app.type() == Basic.EREAL
                || app.arguments().stream().anyMatch(argument -> argument.type() == Basic.EREAL)) {
            throw unsupported("an `ereal` inside another value");
        }
        if ((app.head() instanceof Op op && op.isChecked())
                || (app.head() instanceof Head.Select selector && selector.checked())) {
            throw unsupported("a checked operation");
        }
        List<Expr> arguments = Lists.map(app.arguments(), argument -> plain(argument, state));
        Optional<Literal> folded =
                app.head() instanceof Op op && arguments.stream().allMatch(Literal.class::isInstance)
                        ? Folding.fold(op, Lists.map(arguments, Literal.class::cast), app.type())
                        : Optional.empty();
        return folded.isPresent() ? folded.get() : terms.name(new Expr.App(app.head(), arguments, app.type()));
    }
}
