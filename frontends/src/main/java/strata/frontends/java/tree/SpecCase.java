package strata.frontends.java.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** One case of a method's contract. Nested cases are flattened: each starts with the clauses that they share. */
public record SpecCase(Behavior behavior, List<Item> clauses) {
    /** What a method without a contract has. */
    public static final SpecCase DEFAULT = new SpecCase(Behavior.ANY, List.of());

    /** How the method may end. */
    public enum Behavior {
        ANY,
        NORMAL,
        EXCEPTIONAL
    }

    /** A clause. */
    public sealed interface Item {}

    public record Requires(Expression formula) implements Item {}

    public record Ensures(Expression formula) implements Item {}

    public record Old(Variable variable) implements Item {}

    public record Assignable(List<Expression> locations, Range place) implements Item {}

    public record Signals(TypeName type, @Nullable String name, Expression formula) implements Item {}

    public record SignalsOnly(List<TypeName> types, Range place) implements Item {}

    /** Several values fall in lexicographic order. */
    public record Measure(List<Expression> values) implements Item {}

    /** The method throws the exception, and does nothing else, where the formula is false. */
    public record Recommends(Expression formula, TypeName otherwise) implements Item {}

    /** What the method may read. */
    public record Accessible(List<Expression> locations, Range place) implements Item {}

    /** Valid, but beyond strata. */
    public record Unsupported(String what, Range place) implements Item {}

    public <I extends Item> List<I> all(Class<I> wanted) {
        return clauses.stream().filter(wanted::isInstance).map(wanted::cast).toList();
    }
}
