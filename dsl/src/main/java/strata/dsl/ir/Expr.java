package strata.dsl.ir;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/**
 * A typed expression without effects. Terms are shared through names, a {@link Let} or a variable, so that sharing
 * survives printing and a plain recursive walk takes linear time.
 */
public sealed interface Expr
        permits Literal, Expr.Var, Expr.Old, Expr.App, Expr.Quantifier, Expr.Lambda, Expr.Let, Expr.At {
    Type type();

    /** A variable, where it is read and where it is declared. */
    record Var(String name, Type type) implements Expr {
        // Variables are the commonest keys, and their names nearly always tell them apart.
        @Override
        public int hashCode() {
            return name.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Var that && name.equals(that.name) && type.equals(that.type);
        }
    }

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

        @Override
        public List<Expr> children() {
            return arguments;
        }

        @Override
        public Expr mapChildren(UnaryOperator<Expr> change) {
            return new App(head, Lists.map(arguments, change), type);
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

        @Override
        public List<Expr> children() {
            return Lists.append(Lists.flatMap(triggers, terms -> terms), body);
        }

        @Override
        public Expr mapChildren(UnaryOperator<Expr> change) {
            return new Quantifier(
                    universal,
                    types,
                    variables,
                    Lists.map(triggers, terms -> Lists.map(terms, change)),
                    change.apply(body));
        }

        @Override
        public List<Var> binds() {
            return variables;
        }
    }

    record Lambda(Var parameter, Expr body) implements Expr {
        @Override
        public Type type() {
            return new Type.Arrow(parameter.type(), body.type());
        }

        @Override
        public List<Expr> children() {
            return List.of(body);
        }

        @Override
        public Expr mapChildren(UnaryOperator<Expr> change) {
            return new Lambda(parameter, change.apply(body));
        }

        @Override
        public List<Var> binds() {
            return List.of(parameter);
        }
    }

    record Let(Var variable, Expr value, Expr body) implements Expr {
        @Override
        public Type type() {
            return body.type();
        }

        @Override
        public List<Expr> children() {
            return List.of(value, body);
        }

        @Override
        public Expr mapChildren(UnaryOperator<Expr> change) {
            return new Let(variable, change.apply(value), change.apply(body));
        }

        @Override
        public List<Var> binds() {
            return List.of(variable);
        }
    }

    /** The source place of an application that owes a check: a partial operation or a recursive call. */
    record At(Range place, Expr inner) implements Expr {
        @Override
        public Type type() {
            return inner.type();
        }

        @Override
        public List<Expr> children() {
            return List.of(inner);
        }

        @Override
        public Expr mapChildren(UnaryOperator<Expr> change) {
            return new At(place, change.apply(inner));
        }
    }

    /** The direct subexpressions, triggers included. Each node answers for itself, as a type switch would slow every walk. */
    default List<Expr> children() {
        return List.of();
    }

    /** Rebuilds this node over changed subexpressions. Binders are kept as they are. */
    default Expr mapChildren(UnaryOperator<Expr> change) {
        return this;
    }

    /** The variables that this node itself binds. */
    default List<Var> binds() {
        return List.of();
    }

    /** Visits this node and everything below it, parents first. */
    default void walk(Consumer<Expr> visitor) {
        visitor.accept(this);
        List<Expr> children = children();
        for (int i = 0; i < children.size(); i++) {
            children.get(i).walk(visitor);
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
        List<Expr> children = children();
        for (int i = 0; i < children.size(); i++) {
            if (children.get(i).contains(test)) {
                return true;
            }
        }
        return false;
    }
}
