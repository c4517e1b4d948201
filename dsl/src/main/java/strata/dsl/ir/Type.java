package strata.dsl.ir;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A type. Synonyms are expanded before they get here, so equal types are equal records. */
public sealed interface Type
        permits Basic, Type.BitVec, Type.Floating, Type.MapOf, Type.SequenceOf, Type.Arrow, Type.Named, Type.Variable {
    record BitVec(int width) implements Type {
        public static final int MAX_WIDTH = 1 << 20;
    }

    /** An IEEE 754 format. The significand counts the hidden bit. */
    record Floating(int exponent, int significand) implements Type {
        public static final Floating SINGLE = new Floating(8, 24);
        public static final Floating DOUBLE = new Floating(11, 53);
        public static final int MAX_EXPONENT = 62;
    }

    record MapOf(Type key, Type value) implements Type {}

    record SequenceOf(Type element) implements Type {}

    record Arrow(Type parameter, Type result) implements Type {}

    /** An opaque sort, a datatype, or a type that a quantifier binds. */
    record Named(String name, List<Type> arguments) implements Type {
        public Named {
            arguments = List.copyOf(arguments);
        }
    }

    record Variable(String name) implements Type {}

    default List<Type> children() {
        return switch (this) {
            case Basic basic -> List.of();
            case BitVec bits -> List.of();
            case Floating format -> List.of();
            case Variable variable -> List.of();
            case MapOf(Type key, Type value) -> List.of(key, value);
            case SequenceOf(Type element) -> List.of(element);
            case Arrow(Type parameter, Type result) -> List.of(parameter, result);
            case Named named -> named.arguments();
        };
    }

    default Type mapChildren(UnaryOperator<Type> change) {
        return switch (this) {
            case Basic basic -> this;
            case BitVec bits -> this;
            case Floating format -> this;
            case Variable variable -> this;
            case MapOf(Type key, Type value) -> new MapOf(change.apply(key), change.apply(value));
            case SequenceOf(Type element) -> new SequenceOf(change.apply(element));
            case Arrow(Type parameter, Type result) -> new Arrow(change.apply(parameter), change.apply(result));
            case Named(String name, List<Type> arguments) ->
                arguments.isEmpty() ? this : new Named(name, Lists.map(arguments, change));
        };
    }

    /** Whether both have the same outermost constructor. */
    default boolean sameHead(Type other) {
        return mapChildren(child -> Basic.BOOL).equals(other.mapChildren(child -> Basic.BOOL));
    }

    default Type substitute(Map<String, Type> bindings) {
        if (bindings.isEmpty()) {
            return this;
        }
        return this instanceof Variable(String name)
                ? bindings.getOrDefault(name, this)
                : mapChildren(child -> child.substitute(bindings));
    }

    /** Whether this type or any part of it passes the test. */
    default boolean contains(Predicate<Type> test) {
        return test.test(this) || children().stream().anyMatch(child -> child.contains(test));
    }

    /** Replaces each of some types by its counterpart. */
    default Type replace(List<Type> from, List<Type> to) {
        return from.contains(this) ? to.get(from.indexOf(this)) : mapChildren(child -> child.replace(from, to));
    }

    default int size() {
        return 1 + children().stream().mapToInt(Type::size).sum();
    }

    static List<Type> variables(List<String> names) {
        return Lists.map(names, Variable::new);
    }
}
