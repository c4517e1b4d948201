package strata.backends.machine.explorer.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Lists;

/** Puts constants in the place of symbols and cells, and brings the result back to normal form. */
public final class Replacement {
    private final Map<Term, Term> done;
    private final SymbolSet symbols;

    public Replacement(Map<Term, Term> values) {
        done = new HashMap<>(values);
        symbols = values.keySet().stream().map(Term::symbols).reduce(SymbolSet.NONE, SymbolSet::union);
    }

    public Term apply(Term term) {
        if (!term.symbols().meets(symbols)) {
            return term;
        }
        Term result = done.get(term);
        if (result == null) {
            result = rebuild(term, Lists.map(term.arguments(), this::apply));
            done.put(term, result);
        }
        return result;
    }

    private static Term rebuild(Term term, List<Term> parts) {
        return switch (term.form()) {
            case CONSTANT, SYMBOL -> term;
            case CELL, FUNCTION -> new Term(term.form(), term.sort(), parts, List.of(), term.name(), term.range());
            case OPAQUE -> MathFunction.named(term.name()).orElseThrow().apply(parts);
            case SUM -> {
                Polynomial sum = new Polynomial(term.sort())
                        .add(Terms.constant(term.sort(), term.numbers().getLast()), Polynomial.ONE);
                for (int i = 0; i < parts.size(); i++) {
                    sum.add(parts.get(i), term.numbers().get(i));
                }
                yield sum.term();
            }
            case PRODUCT -> parts.stream().reduce(Terms::multiply).orElseThrow();
            case QUOTIENT -> Terms.quotient(parts.get(0), parts.get(1));
            case DIV -> Terms.div(parts.get(0), parts.get(1));
            case MOD -> Terms.mod(parts.get(0), parts.get(1));
            case TO_REAL -> Terms.toReal(parts.getFirst());
            case FLOOR -> Terms.floor(parts.getFirst());
            case SQRT -> Terms.sqrt(parts.getFirst());
            case ITE -> Terms.ite(parts.get(0), parts.get(1), parts.get(2));
            case BIT_AND, BIT_OR, BIT_XOR -> Terms.bitwise(term.form(), parts.get(0), parts.get(1));
            case NOT -> Conditions.not(parts.getFirst());
            case AND -> Conditions.all(parts);
            case AT_MOST -> Conditions.atMost(parts.getFirst());
            case ZERO -> Conditions.zero(parts.getFirst());
            // A free symbol elsewhere may have the number of the one that is bound here.
            case FORALL -> parts.getFirst().isConstant() ? term : Conditions.forall(parts.get(0), parts.get(1));
            case FLOAT_ADD,
                    FLOAT_SUBTRACT,
                    FLOAT_MULTIPLY,
                    FLOAT_DIVIDE,
                    FLOAT_NEGATE,
                    FLOAT_SQRT,
                    FLOAT_LESS,
                    FLOAT_AT_MOST,
                    FLOAT_EQUAL -> Floats.apply(term.form(), parts.toArray(Term[]::new));
            case TO_FLOAT -> Floats.round(parts.getFirst(), term.sort());
            case FLOAT_TO_INT -> Floats.truncate(parts.getFirst());
            case FLOAT_TO_REAL -> Floats.toReal(parts.getFirst());
        };
    }
}
