package strata.transforms.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;

/**
 * Evaluates expressions to terms: substitutes variables, folds constants, applies lambdas, and unfolds functions that are
 * inline, higher-order or applied to values. No subterm is copied: it is named, or under a binder bound by a let.
 */
final class Simplifier {
    private static final int FUEL = 50_000;

    /** The terms that an expression's variables stand for. */
    private record Bindings(Map<String, Expr> inner, UnaryOperator<Expr> outer) {
        static final Bindings NONE = new Bindings(Map.of(), UnaryOperator.identity());

        Bindings with(String name, Expr term) {
            return new Bindings(Map.of(name, term), this::lookUp);
        }

        Expr lookUp(Expr read) {
            Expr term = read instanceof Expr.Var variable ? inner.get(variable.name()) : null;
            return term == null ? outer.apply(read) : term;
        }
    }

    private static final class OutOfFuel extends RuntimeException {
        OutOfFuel() {
            super(null, null, false, false);
        }
    }

    private final Index index;
    private final Definitions definitions;
    private final Rewrites rewrites;
    private final boolean mayDefine;
    private final Scope<Expr.Var> binders = new Scope<>();
    private final Set<String> binderNames = new HashSet<>();
    private final Map<Expr, Expr> unfolded = new HashMap<>();
    private Range place = Range.startOf("");
    private boolean reduces;
    private int fuel;

    Simplifier(Index index, Definitions definitions, boolean mayDefine) {
        this.index = index;
        this.definitions = definitions;
        this.rewrites = new Rewrites(index, definitions);

        this.mayDefine = mayDefine;
    }

    /** Simplifies an expression outside any procedure, where there is no place for definitions. */
    static Expr simplifyOpen(Expr expr, Index index, Set<String> reserved, Range at) {
        Definitions none = new Definitions(new NameSupply(reserved), false);
        Exprs.freeVariables(expr).forEach(variable -> none.names().reserve(variable.name()));
        return new Simplifier(index, none, false).evaluate(expr, UnaryOperator.identity(), at);
    }

    /** @param state the term for each variable and each {@code old} variable */
    Expr evaluate(Expr expr, UnaryOperator<Expr> state, Range at) {
        place = at;
        fuel = FUEL;
        reduces = true;
        try {
            return evaluate(expr, new Bindings(Map.of(), state));
        } catch (OutOfFuel e) {
            // Unfolding is only a help: the solver knows the definitions too.
            reduces = false;
            return evaluate(expr, new Bindings(Map.of(), state));
        }
    }

    private Expr evaluate(Expr expr, Bindings bindings) {
        return switch (expr) {
            case Literal literal -> expr;
            case Expr.Var variable -> bindings.lookUp(expr);
            case Expr.Old old -> bindings.lookUp(expr);
            case Expr.At at -> evaluate(at.inner(), bindings);
            case Expr.App app -> application(app, bindings);
            case Expr.Let let ->
                bind(let.variable(), evaluate(let.value(), bindings), bindings, inner -> evaluate(let.body(), inner));
            case Expr.Lambda lambda ->
                under(
                        lambda.binds(),
                        bindings,
                        (variables, inner) -> new Expr.Lambda(variables.getFirst(), evaluate(lambda.body(), inner)));
            case Expr.Quantifier q ->
                under(q.variables(), bindings, (variables, inner) -> {
                    Expr body = evaluate(q.body(), inner);
                    return body instanceof Literal
                            ? body
                            : new Expr.Quantifier(
                                    q.universal(),
                                    q.types(),
                                    variables,
                                    Lists.map(q.triggers(), terms -> Lists.map(terms, term -> pattern(term, inner))),
                                    body);
                });
        };
    }

    /** A trigger is matched as written, so it is not folded, though an inline function is expanded as it is elsewhere. */
    private Expr pattern(Expr term, Bindings bindings) {
        boolean plain = term instanceof Expr.App app
                && !(app.head() instanceof Head.Defined callee
                        && index.function(callee.name()).inline());
        return plain ? term.mapChildren(child -> pattern(child, bindings)) : evaluate(term, bindings);
    }

    private Expr under(List<Expr.Var> variables, Bindings bindings, BiFunction<List<Expr.Var>, Bindings, Expr> body) {
        return binders.nested(() -> {
            List<Expr.Var> renamed = new ArrayList<>();
            Map<String, Expr> inner = new HashMap<>();
            for (Expr.Var variable : variables) {
                // Siblings may share a binder's name, but no definition or enclosing binder may.
                String name = binderNames.contains(variable.name()) && !binders.has(variable.name())
                        ? variable.name()
                        : definitions.names().fresh(variable.name());
                binderNames.add(name);
                renamed.add(new Expr.Var(name, variable.type()));
                binders.bind(name, renamed.getLast());
                inner.put(variable.name(), renamed.getLast());
            }
            return body.apply(renamed, new Bindings(inner, bindings::lookUp));
        });
    }

    private boolean isClosed(Expr term) {
        return mayDefine
                && (binders.names().isEmpty()
                        || Exprs.freeVariables(term).stream().noneMatch(variable -> binders.has(variable.name())));
    }

    private Expr bind(Expr.Var variable, Expr term, Bindings bindings, Function<Bindings, Expr> body) {
        if (isClosed(term)) {
            return body.apply(bindings.with(variable.name(), definitions.name(term, variable.name(), place)));
        }
        if (Definitions.isAtom(term)) {
            return body.apply(bindings.with(variable.name(), term));
        }
        if (reduces && term instanceof Expr.Lambda) {
            // Each use copies the lambda, so each is paid for.
            return body.apply(new Bindings(
                    Map.of(),
                    read -> read instanceof Expr.Var used && used.name().equals(variable.name())
                            ? copy(term)
                            : bindings.lookUp(read)));
        }
        return under(List.of(variable), bindings, (variables, inner) -> {
            Expr result = body.apply(inner);
            return result instanceof Literal ? result : new Expr.Let(variables.getFirst(), term, result);
        });
    }

    private Expr copy(Expr term) {
        term.walk(node -> burn());
        return term;
    }

    private void burn() {
        if (--fuel < 0) {
            throw new OutOfFuel();
        }
    }

    private Expr application(Expr.App app, Bindings bindings) {
        if (reduces) {
            burn();
        }
        Head head = app.head();
        List<Expr> arguments = new ArrayList<>();
        for (Expr argument : app.arguments()) {
            arguments.add(evaluate(argument, bindings));
            // The skipped operand may be a recursive call that would never end.
            if (arguments.size() == 1 && arguments.getFirst() instanceof Literal.Bool(boolean test)) {
                if (head == Op.ITE) {
                    return evaluate(app.argument(test ? 1 : 2), bindings);
                }
                if (test ? head == Op.OR : head == Op.AND || head == Op.IMPLIES) {
                    return Literal.of(head != Op.AND);
                }
            }
        }
        Expr.App term = new Expr.App(head, arguments, app.type());
        if (reduces
                && head == Op.SELECT
                && definitions.view(arguments.get(0)) instanceof Expr.App map
                && map.head() == Op.MAP_OF) {
            return apply(map.argument(0), arguments.get(1));
        }
        if (head == Op.APPLY) {
            return apply(arguments.get(0), arguments.get(1));
        }
        return head instanceof Head.Defined callee && reduces
                ? call(index.function(callee.name()), term)
                : rewrites.simplify(term);
    }

    private Expr apply(Expr function, Expr argument) {
        if (reduces && definitions.view(function) instanceof Expr.Lambda lambda) {
            burn();
            return bind(lambda.parameter(), argument, Bindings.NONE, inner -> evaluate(lambda.body(), inner));
        }
        if (reduces && function instanceof Expr.Let let) {
            burn();
            return bind(
                    let.variable(), let.value(), Bindings.NONE, inner -> apply(evaluate(let.body(), inner), argument));
        }
        return Op.APPLY.of(function, argument);
    }

    private Expr call(FunctionDef function, Expr.App call) {
        Expr body = function.body();
        if (body == null || !isWorthUnfolding(function, call)) {
            return call;
        }
        if (!isClosed(call)) {
            return unfold(function, body, call);
        }
        Expr known = unfolded.get(call);
        if (known == null) {
            known = definitions.name(unfold(function, body, call), function.name(), place);
            unfolded.put(call, known);
        }
        return known;
    }

    private boolean isWorthUnfolding(FunctionDef function, Expr.App call) {
        boolean onValues = call.arguments().stream().allMatch(definitions::isValue);
        if (index.isRecursive(function.name())) {
            return isClosed(call)
                    && (onValues
                            || function.cases().stream()
                                    .anyMatch(i -> rewrites.constructed(call.argument(i))
                                            .isPresent()));
        }
        boolean higherOrder = Stream.concat(Stream.of(call), call.arguments().stream())
                .anyMatch(term -> term.type() instanceof Type.Arrow);
        return function.inline()
                || higherOrder
                || (onValues
                        && mayDefine
                        && !function.metadata().has(Key.TRIGGERED)
                        && !index.isInTrigger(function.name()));
    }

    private Expr unfold(FunctionDef function, Expr body, Expr.App call) {
        burn();
        Map<String, Type> types = Lists.zip(function.typeParameters(), ((Head.Defined) call.head()).typeArguments());
        return bindParameters(function, call, 0, Bindings.NONE, inner -> {
            // A recursive body defines its function only where the preconditions hold.
            boolean defined = !index.isRecursive(function.name())
                    || evaluate(Exprs.instantiate(function.domain(), types), inner)
                            .equals(Literal.TRUE);
            return defined ? evaluate(Exprs.instantiate(body, types), inner) : call;
        });
    }

    private Expr bindParameters(
            FunctionDef function, Expr.App call, int next, Bindings bindings, Function<Bindings, Expr> body) {
        if (next == call.arguments().size()) {
            return body.apply(bindings);
        }
        Expr argument = call.argument(next);
        return bind(
                new Expr.Var(function.parameters().get(next).name(), argument.type()),
                argument,
                bindings,
                inner -> bindParameters(function, call, next + 1, inner, body));
    }
}
