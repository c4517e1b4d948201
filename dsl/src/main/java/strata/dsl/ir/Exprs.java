package strata.dsl.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builders that drop trivial operands, and queries on expressions. */
public final class Exprs {
    private Exprs() {}

    public static Expr not(Expr operand) {
        if (operand instanceof Literal.Bool(boolean value)) {
            return Literal.of(!value);
        }
        return operand instanceof Expr.App app && app.head() == Op.NOT ? app.argument(0) : Op.NOT.of(operand);
    }

    public static Expr and(Expr left, Expr right) {
        if (left.equals(Literal.TRUE)) {
            return right;
        }
        return right.equals(Literal.TRUE) ? left : Op.AND.of(left, right);
    }

    public static Expr all(List<Expr> conjuncts) {
        return conjuncts.stream().reduce(Literal.TRUE, Exprs::and);
    }

    public static Expr any(List<Expr> disjuncts) {
        return disjuncts.stream().reduce(Op.OR::of).orElse(Literal.FALSE);
    }

    public static Expr implies(Expr premise, Expr conclusion) {
        return premise.equals(Literal.TRUE) ? conclusion : Op.IMPLIES.of(premise, conclusion);
    }

    public static Expr forall(List<Expr.Var> variables, List<List<Expr>> triggers, Expr body) {
        return variables.isEmpty() ? body : new Expr.Quantifier(true, List.of(), variables, triggers, body);
    }

    /** A quantifier over named types too, which each of the terms triggers by itself. */
    public static Expr forallTypes(List<Type> types, List<Expr.Var> variables, List<Expr> triggers, Expr body) {
        return types.isEmpty() && variables.isEmpty()
                ? body
                : new Expr.Quantifier(
                        true,
                        Lists.map(types, type -> ((Type.Named) type).name()),
                        variables,
                        Lists.map(triggers, List::of),
                        body);
    }

    /** The value of a literal that an operator takes as an index. */
    public static int index(Expr literal) {
        return ((Literal.Int) literal).value().intValueExact();
    }

    /** The free variables in order of first use. Those read through {@code old} count. */
    public static Set<Expr.Var> freeVariables(Expr expr) {
        return freeVariables(List.of(expr));
    }

    public static Set<Expr.Var> freeVariables(List<Expr> exprs) {
        Set<Expr.Var> found = new LinkedHashSet<>();
        Set<String> bound = new HashSet<>();
        exprs.forEach(expr -> collectFree(expr, bound, found));
        return found;
    }

    private static void collectFree(Expr expr, Set<String> bound, Set<Expr.Var> found) {
        if (expr instanceof Expr.Var variable) {
            if (!bound.contains(variable.name())) {
                found.add(variable);
            }
            return;
        }
        if (expr instanceof Expr.Old old) {
            found.add(old.variable());
            return;
        }
        if (expr instanceof Expr.App app) {
            for (int i = 0; i < app.arguments().size(); i++) {
                collectFree(app.argument(i), bound, found);
            }
            return;
        }
        List<Expr> scope = expr.children();
        if (expr instanceof Expr.Let let) {
            collectFree(let.value(), bound, found);
            scope = List.of(let.body());
        }
        List<String> added = new ArrayList<>(0);
        for (Expr.Var variable : expr.binds()) {
            if (bound.add(variable.name())) {
                added.add(variable.name());
            }
        }
        for (Expr child : scope) {
            collectFree(child, bound, found);
        }
        added.forEach(bound::remove);
    }

    /** The names of the declared functions that are applied, in order of first use. */
    public static Set<String> functions(Expr expr) {
        Set<String> found = new LinkedHashSet<>();
        expr.walk(node -> {
            if (node instanceof Expr.App app && app.head() instanceof Head.Defined function) {
                found.add(function.name());
            }
        });
        return found;
    }

    /** Changes every type that the expression mentions. */
    public static Expr mapTypes(Expr expr, UnaryOperator<Type> change) {
        UnaryOperator<Expr.Var> retype = variable -> new Expr.Var(variable.name(), change.apply(variable.type()));
        return expr.rewrite(node -> node instanceof Expr.App app
                ? new Expr.App(
                        app.head() instanceof Head.Defined(String name, List<Type> types)
                                ? new Head.Defined(name, Lists.map(types, change))
                                : app.head(),
                        app.arguments(),
                        change.apply(app.type()))
                : mapOwnVariables(node, retype));
    }

    public static Expr instantiate(Expr expr, Map<String, Type> bindings) {
        return bindings.isEmpty() ? expr : mapTypes(expr, type -> type.substitute(bindings));
    }

    /** Renames variables wherever they stand, binders included. The new names must be fresh. */
    public static Expr rename(Expr expr, Map<String, String> names) {
        return names.isEmpty()
                ? expr
                : expr.rewrite(node -> mapOwnVariables(
                        node,
                        variable ->
                                new Expr.Var(names.getOrDefault(variable.name(), variable.name()), variable.type())));
    }

    private static Expr mapOwnVariables(Expr node, UnaryOperator<Expr.Var> change) {
        return switch (node) {
            case Literal literal -> node;
            case Expr.At at -> node;
            case Expr.App app -> node;
            case Expr.Var variable -> change.apply(variable);
            case Expr.Old old -> new Expr.Old(change.apply(old.variable()));
            case Expr.Quantifier q ->
                new Expr.Quantifier(q.universal(), q.types(), Lists.map(q.variables(), change), q.triggers(), q.body());
            case Expr.Lambda lambda -> new Expr.Lambda(change.apply(lambda.parameter()), lambda.body());
            case Expr.Let let -> new Expr.Let(change.apply(let.variable()), let.value(), let.body());
        };
    }

    /** Renames the types that an expression binds, where they would capture those of a term that is to go inside it. */
    public static Expr avoidingTypesOf(Expr term, Expr expr) {
        NameSupply names = new NameSupply();
        if (expr.contains(node -> node instanceof Expr.Quantifier quantifier
                && !quantifier.types().isEmpty())) {
            Stream.of(term, expr)
                    .flatMap(each -> types(each).stream())
                    .forEach(type -> names.reserve(type instanceof Type.Named named ? named.name() : ""));
        }
        return expr.rewrite(node -> {
            if (!(node instanceof Expr.Quantifier q) || q.types().isEmpty()) {
                return node;
            }
            List<String> fresh = Lists.map(q.types(), names::fresh);
            Function<List<String>, List<Type>> named = all -> Lists.map(all, name -> new Type.Named(name, List.of()));
            return mapTypes(
                    new Expr.Quantifier(q.universal(), fresh, q.variables(), q.triggers(), q.body()),
                    type -> type.replace(named.apply(q.types()), named.apply(fresh)));
        });
    }

    /** Every type that the expression mentions, and their parts, in order of first use. */
    public static Set<Type> types(Expr expr) {
        Set<Type> found = new LinkedHashSet<>();
        mapTypes(expr, type -> {
            found.addAll(Components.reachable(List.of(type), Type::children));
            return type;
        });
        return found;
    }

    /** Whether a solver's values of this type can be written as closed expressions, and so be given to a run. */
    public static boolean hasWrittenValues(Type type) {
        return !type.contains(
                part -> part instanceof Type.Arrow || part instanceof Type.Variable || part == Basic.REGEX);
    }
}
