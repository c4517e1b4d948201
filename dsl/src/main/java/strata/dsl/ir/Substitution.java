package strata.dsl.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Replaces free variables all at once, renaming any binder that would capture a replacement. */
public final class Substitution implements UnaryOperator<Expr> {
    private final Map<String, Expr> current;
    private final Map<String, Expr> old;
    private final Set<String> incoming;

    /** Replaces each {@code x} by its entry in {@code current}, and each {@code old x} by its entry in {@code old}. */
    public Substitution(Map<String, ? extends Expr> current, Map<String, ? extends Expr> old) {
        this(Map.copyOf(current), Map.copyOf(old), new HashSet<>());
        Stream.concat(this.current.values().stream(), this.old.values().stream())
                .forEach(value -> Exprs.freeVariables(value).forEach(variable -> incoming.add(variable.name())));
    }

    private Substitution(Map<String, Expr> current, Map<String, Expr> old, Set<String> incoming) {
        this.current = current;
        this.old = old;
        this.incoming = incoming;
    }

    public static Substitution of(List<Expr.Var> variables, List<? extends Expr> values) {
        return new Substitution(Lists.<String, Expr>zip(Lists.map(variables, Expr.Var::name), values), Map.of());
    }

    @Override
    public Expr apply(Expr expr) {
        return switch (expr) {
            case Literal literal -> expr;
            case Expr.Var variable -> current.getOrDefault(variable.name(), expr);
            case Expr.Old entry -> old.getOrDefault(entry.variable().name(), expr);
            case Expr.App app -> expr.mapChildren(this);
            case Expr.At at -> expr.mapChildren(this);
            case Expr.Let let ->
                under(
                        let,
                        (variables, inner) ->
                                new Expr.Let(variables.getFirst(), apply(let.value()), inner.apply(let.body())));
            case Expr.Lambda lambda ->
                under(lambda, (variables, inner) -> new Expr.Lambda(variables.getFirst(), inner.apply(lambda.body())));
            case Expr.Quantifier q ->
                under(
                        q,
                        (variables, inner) -> new Expr.Quantifier(
                                q.universal(),
                                q.types(),
                                variables,
                                Lists.map(q.triggers(), terms -> Lists.map(terms, inner)),
                                inner.apply(q.body())));
        };
    }

    private Expr under(Expr binder, BiFunction<List<Expr.Var>, Substitution, Expr> rebuild) {
        if (binder.binds().stream().noneMatch(v -> incoming.contains(v.name()) || current.containsKey(v.name()))) {
            return rebuild.apply(binder.binds(), this);
        }
        NameSupply names = new NameSupply(incoming);
        names.reserve(binder);
        Map<String, Expr> inner = new HashMap<>(current);
        Set<String> innerIncoming = new HashSet<>(incoming);
        List<Expr.Var> variables = new ArrayList<>();
        for (Expr.Var variable : binder.binds()) {
            Expr.Var kept = variable;
            inner.remove(variable.name());
            if (incoming.contains(variable.name())) {
                kept = names.freshVariable(variable.name(), variable.type());
                inner.put(variable.name(), kept);
                innerIncoming.add(kept.name());
            }
            variables.add(kept);
        }
        return rebuild.apply(variables, new Substitution(inner, old, innerIncoming));
    }
}
