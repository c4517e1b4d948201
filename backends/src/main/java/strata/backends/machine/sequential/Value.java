package strata.backends.machine.sequential;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.print.Decimals;
import strata.dsl.print.Tokens;
import strata.dsl.print.TypePrinter;

/** A value at run time. */
public sealed interface Value {

    record Scalar(Literal literal) implements Value {}

    record Data(String constructor, List<Value> fields) implements Value {
        public Data {
            fields = List.copyOf(fields);
        }
    }

    /** A map that gives the fallback for every key that it does not list, and lists no key with that value. */
    record Table(Type.MapOf type, Value fallback, Map<Value, Value> entries) implements Value {}

    record Elements(Type type, List<Value> elements) implements Value {
        public Elements {
            elements = List.copyOf(elements);
        }
    }

    /** A member of an opaque type. */
    record Opaque(String type, int number) implements Value {
        /** The member that is shown under this name. */
        static Opaque named(String name) {
            int mark = name.lastIndexOf('!');
            return new Opaque(name.substring(0, mark), Integer.parseInt(name.substring(mark + 1)));
        }
    }

    record Regex(Op op, List<Value> operands) implements Value {
        public Regex {
            operands = List.copyOf(operands);
        }
    }

    record Closure(UnaryOperator<Value> function) implements Value {}

    static Value of(boolean truth) {
        return new Scalar(Literal.of(truth));
    }

    static Value of(long number) {
        return new Scalar(Literal.of(number));
    }

    default Literal literal() {
        throw new IllegalStateException("not a literal: " + this);
    }

    default boolean isTrue() {
        return ((Literal.Bool) literal()).value();
    }

    default BigInteger integer() {
        return ((Literal.Int) literal()).value();
    }

    /** The value for people, and for a run's inputs: Core text, but a float as a decimal. */
    default String text() {
        return this instanceof Scalar(Literal literal) ? Decimals.write(literal).orElseGet(this::show) : show();
    }

    /** The value as Core text. */
    default String show() {
        return switch (this) {
            case Scalar(Literal literal) -> Tokens.literal(literal);
            case Data(String constructor, List<Value> fields) -> Tokens.name(constructor) + show(fields);
            case Table table ->
                "mapConst<" + TypePrinter.print(table.type().key()) + ">("
                        + table.fallback().show() + ")"
                        + table.entries().entrySet().stream()
                                .map(entry -> "[" + entry.getKey().show() + " := "
                                        + entry.getValue().show() + "]")
                                .collect(joining());
            case Elements(Type type, List<Value> elements) ->
                "Sequence.build(".repeat(elements.size()) + "Sequence.empty<" + TypePrinter.print(type) + ">()"
                        + elements.stream()
                                .map(element -> ", " + element.show() + ")")
                                .collect(joining());
            case Opaque(String type, int number) -> Tokens.name(type + "!" + number);
            case Regex(Op op, List<Value> operands) -> op.spelling() + show(operands);
            case Closure closure -> "<function>";
        };
    }

    private static String show(List<Value> values) {
        return values.stream().map(Value::show).collect(joining(", ", "(", ")"));
    }
}
