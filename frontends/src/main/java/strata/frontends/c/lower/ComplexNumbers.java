package strata.frontends.c.lower;

import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.source.Range;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Trust;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.COperator;

/** Conversions and operators on complex numbers, as calls of the library. All compute with doubles. */
record ComplexNumbers(Context context, Range place) {
    private static final CType DOUBLE = new CType.Numeric(ArithmeticType.DOUBLE);

    /** Whether one is complex, and both are numbers. */
    static boolean involves(CType first, CType second) {
        return (first.isComplex() || second.isComplex())
                && Stream.of(first, second).allMatch(type -> type.isComplex() || type instanceof CType.Numeric);
    }

    Meaning.Operand cast(Meaning.Operand value, CType to) {
        Meaning.Operand wide = widened(value);
        if (to.isComplex()) {
            return new Meaning.Operand(
                    to, isSingle(to) ? call("$complex_narrowed", wide).term() : wide.term());
        }
        return context.conversions.cast(
                call(to.equals(new CType.Numeric(ArithmeticType.BOOL)) ? "$complex_is_true" : "creal", wide),
                to,
                place);
    }

    Optional<Meaning.Operand> unary(COperator operator, Meaning.Operand operand) {
        return Optional.ofNullable(
                switch (operator) {
                    case PLUS -> operand;
                    case MINUS -> cast(call("$complex_negated", widened(operand)), operand.type());
                    case COMPLEMENT -> cast(call("conj", widened(operand)), operand.type());
                    default -> null;
                });
    }

    Optional<Meaning.Operand> binary(COperator operator, Meaning.Operand left, Meaning.Operand right) {
        String function = switch (operator) {
            case ADD -> "$complex_sum";
            case SUBTRACT -> "$complex_difference";
            case MULTIPLY -> "$complex_product";
            case DIVIDE -> "$complex_quotient";
            case EQUAL -> "$complex_are_equal";
            case UNEQUAL -> "$complex_differ";
            default -> null;
        };
        if (function == null) {
            return Optional.empty();
        }
        context.trust(Trust.COMPLEX_NUMBERS, place);
        Meaning.Operand result = call(function, widened(left), widened(right));
        return Optional.of(
                result.type().isComplex() && isSingle(left.type()) && isSingle(right.type())
                        ? call("$complex_narrowed", result)
                        : result);
    }

    /** Whether it leaves a result with the precision of a float. */
    private static boolean isSingle(CType type) {
        return type instanceof CType.Struct pair
                ? isSingle(pair.fields.getFirst().type())
                : type instanceof CType.Numeric(ArithmeticType kind) && kind.compareTo(ArithmeticType.FLOAT) <= 0;
    }

    private Meaning.Operand widened(Meaning.Operand value) {
        return !value.type().isComplex()
                ? call("$complex_of", context.conversions.cast(value, DOUBLE, place), Meaning.Operand.of(0))
                : isSingle(value.type()) ? call("$complex_widened", value) : value;
    }

    private Meaning.Operand call(String function, Meaning.Operand... arguments) {
        return context.calls.library(function, place, arguments);
    }
}
