package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.search.Inputs;
import strata.dsl.ir.Rational;

/** An immutable symbolic value. Terms share subterms, so they compare by digest and nothing may walk them as trees. */
public final class Term implements Datum {
    static final Comparator<Term> ORDER = (first, second) -> first.digest.high() != second.digest.high()
            ? Long.compare(first.digest.high(), second.digest.high())
            : Long.compare(first.digest.low(), second.digest.low());

    private final Form form;
    private final Sort sort;
    private final List<Term> arguments;
    private final List<Rational> numbers;
    private final String name;
    private final Interval range;
    private final Digest.Value digest;
    private final SymbolSet symbols;

    /**
     * Makes a node as it is.
     *
     * @param numbers a constant's value or bits, a symbol's number, or a sum's coefficients and then its constant
     * @param range the values that a symbol or a cell can have
     */
    Term(Form form, Sort sort, List<Term> arguments, List<Rational> numbers, String name, Interval range) {
        this.form = form;
        this.sort = sort;
        this.arguments = List.copyOf(arguments);
        this.numbers = List.copyOf(numbers);
        this.name = name;
        this.range = range;
        Digest hash = new Digest().add(form).add(sort).add(arguments.size());
        SymbolSet free = form == Form.SYMBOL ? SymbolSet.of(number()) : SymbolSet.NONE;
        boolean hasOpenPart = false;
        for (Term argument : arguments) {
            hasOpenPart |= argument.isOpen;
            hash.add(argument.digest);
            free = free.union(argument.symbols);
        }
        for (Rational each : numbers) {
            hash.add(each.numerator()).add(each.denominator());
        }
        for (int i = 0; i < name.length(); i++) {
            hash.add(name.charAt(i));
        }
        if (range.low() != null) {
            hash.add(1).add(range.low());
        }
        if (range.high() != null) {
            hash.add(2).add(range.high());
        }
        digest = hash.value();
        symbols = form == Form.FORALL ? free.without(arguments.getFirst().symbols) : free;
        isOpen = switch (form) {
            case FUNCTION, OPAQUE, QUOTIENT, SQRT, DIV, MOD, FLOAT_TO_INT, FLOAT_TO_REAL -> mayBeUnspecified();
            case TO_FLOAT -> hasOpenPart || isOpaque();
            default -> hasOpenPart;
        };
    }

    private final boolean isOpen;

    private boolean mayBeUnspecified() {
        return (form != Form.DIV && form != Form.MOD) || !argument(1).isConstant() || argument(0).isOpen;
    }

    static Term of(Form form, Sort sort, Term... arguments) {
        return new Term(form, sort, List.of(arguments), List.of(), "", Interval.ALL);
    }

    public Form form() {
        return form;
    }

    public Sort sort() {
        return sort;
    }

    public List<Term> arguments() {
        return arguments;
    }

    public Term argument(int index) {
        return arguments.get(index);
    }

    List<Rational> numbers() {
        return numbers;
    }

    String name() {
        return name;
    }

    public Interval range() {
        return range;
    }

    public Digest.Value digest() {
        return digest;
    }

    /** The free symbols. */
    public SymbolSet symbols() {
        return symbols;
    }

    /** Whether it applies a function that a model may choose, which ties it to other such terms without a shared symbol. */
    boolean isOpen() {
        return isOpen;
    }

    /** Whether its operator has one meaning, of which the solver is told nothing. */
    public boolean isOpaque() {
        return form == Form.OPAQUE
                || form == Form.FLOAT_TO_REAL
                || (form == Form.TO_FLOAT && argument(0).sort() == Sort.REAL);
    }

    public boolean isConstant() {
        return form == Form.CONSTANT;
    }

    public Rational value() {
        return numbers.getFirst();
    }

    public BigInteger integer() {
        return value().numerator();
    }

    public double floating() {
        return Double.longBitsToDouble(integer().longValue());
    }

    /** A symbol's number. */
    public int number() {
        return integer().intValueExact();
    }

    /** What a trace calls it, if it is a symbol or a cell at a concrete offset. */
    public Optional<Inputs.Unknown> asUnknown() {
        if (form == Form.CELL && argument(1).isConstant()) {
            return Optional.of(new Inputs.Unknown(
                    argument(0).number(), argument(1).integer().longValue()));
        }
        return form == Form.SYMBOL ? Optional.of(new Inputs.Unknown(number(), -1)) : Optional.empty();
    }

    /** Every distinct subterm, each after its arguments. */
    public static Set<Term> parts(Collection<Term> roots) {
        Set<Term> found = new LinkedHashSet<>();
        roots.forEach(root -> root.collect(found));
        return found;
    }

    private void collect(Set<Term> found) {
        if (!found.contains(this)) {
            for (Term argument : arguments) {
                argument.collect(found);
            }
            found.add(this);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term && digest.equals(term.digest);
    }

    @Override
    public int hashCode() {
        return (int) digest.low();
    }

    @Override
    public String toString() {
        return TermText.show(this, symbol -> "?" + symbol.number());
    }
}
