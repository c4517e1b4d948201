package strata.dsl.ir;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import strata.dsl.source.Range;

/**
 * A typed expression without effects. Terms are shared through names, a {@link Let} or a variable, so that sharing
 * survives printing and a plain recursive walk takes linear time.
 */
public sealed interface Expr
        permits Literal, Expr.Var, Expr.Old, Expr.App, Expr.Quantifier, Expr.Lambda, Expr.Let, Expr.At {
    Type type();

    /** A variable, where it is read and where it is declared. */
    record Var(String name, Type type) implements Expr {}

    /** The value that an inout parameter or a global had on entry to the procedure. */
    record Old(Var variable) implements Expr {
        @Override
        public Type type() {
            return variable.type();
        }
    }

    record App(Head head, List<Expr> arguments, Type type) implements Expr {
        public App {
            arguments = List.copyOf(arguments);
        }

        public Expr argument(int index) {
            return arguments.get(index);
        }
    }

    /** Inside it, each of the bound {@code types} is a named type without arguments. */
    record Quantifier(boolean universal, List<String> types, List<Var> variables, List<List<Expr>> triggers, Expr body)
            implements Expr {
        public Quantifier {
            types = List.copyOf(types);
            variables = List.copyOf(variables);
            triggers = Lists.map(triggers, List::copyOf);
        }

        @Override
        public Type type() {
            return Basic.BOOL;
        }
    }

    record Lambda(Var parameter, Expr body) implements Expr {
        @Override
        public Type type() {
            return new Type.Arrow(parameter.type(), body.type());
        }
    }

    record Let(Var variable, Expr value, Expr body) implements Expr {
        @Override
        public Type type() {
            return body.type();
        }
    }

    /** The source place of an application that owes a check: a partial operation or a recursive call. */
    record At(Range place, Expr inner) implements Expr {
        @Override
        public Type type() {
            return inner.type();
        }
    }

    /** The direct subexpressions, triggers included. */
    default List<Expr> children() {
        return switch (this) {
            case Literal literal -> List.of();
            case Var variable -> List.of();
            case Old old -> List.of();
            case App app -> app.arguments();
            case Quantifier quantifier ->
                Lists.append(Lists.flatMap(quantifier.triggers(), terms -> terms), quantifier.body());
            case Lambda lambda -> List.of(lambda.body());
            case Let let -> List.of(let.value(), let.body());
            case At at -> List.of(at.inner());
        };
    }

    /** Rebuilds this node over changed subexpressions. Binders are kept as they are. */
    default Expr mapChildren(UnaryOperator<Expr> change) {
        return switch (this) {
            case Literal literal -> this;
            case Var variable -> this;
            case Old old -> this;
            case App app -> new App(app.head(), Lists.map(app.arguments(), change), app.type());
            case Quantifier q ->
                new Quantifier(
                        q.universal(),
                        q.types(),
                        q.variables(),
                        Lists.map(q.triggers(), terms -> Lists.map(terms, change)),
                        change.apply(q.body()));
            case Lambda lambda -> new Lambda(lambda.parameter(), change.apply(lambda.body()));
            case Let let -> new Let(let.variable(), change.apply(let.value()), change.apply(let.body()));
            case At at -> new At(at.place(), change.apply(at.inner()));
        };
    }

    /** The variables that this node itself binds. */
    default List<Var> binds() {
        return switch (this) {
            case Quantifier quantifier -> quantifier.variables();
            case Lambda lambda -> List.of(lambda.parameter());
            case Let let -> List.of(let.variable());
            case Literal literal -> List.of();
            case Var variable -> List.of();
            case Old old -> List.of();
            case App app -> List.of();
            case At at -> List.of();
        };
    }

    /** Visits this node and everything below it, parents first. */
    default void walk(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr child : children()) {
            child.walk(visitor);
        }
    }

    /** Rewrites every node, children first. */
    default Expr rewrite(UnaryOperator<Expr> rule) {
        return rule.apply(mapChildren(child -> child.rewrite(rule)));
    }

    default boolean contains(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        for (Expr child : children()) {
            if (child.contains(test)) {
                return true;
            }
        }
        return false;
    }
}
