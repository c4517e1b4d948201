package strata.frontends.heyvl;

import java.math.BigDecimal;
import java.util.List;
import strata.dsl.source.Range;

/** An expression of HeyVL, before its names and types are checked. */
public sealed interface Term {
    Range place();

    /** A {@code UInt} without a decimal point, a {@code UReal} with one. */
    record Numeral(BigDecimal value, Range place) implements Term {}

    record Truth(boolean value, Range place) implements Term {}

    record Infinity(Range place) implements Term {}

    record Text(String value, Range place) implements Term {}

    record Name(String name, Range place) implements Term {}

    record Call(String name, List<Term> arguments, Range place) implements Term {}

    record Unary(Operator operator, Term operand, Range place) implements Term {}

    record Binary(Operator operator, Term left, Term right, Range place) implements Term {}

    record Quantified(Binder binder, List<Binding> variables, List<List<Term>> triggers, Term body, Range place)
            implements Term {}

    /** The kinds of quantifier. */
    enum Binder {
        FORALL,
        EXISTS,
        INF,
        SUP
    }

    record Binding(String name, Sort sort, Range place) {}
}
