package strata.backends.machine.explorer.symbolic;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import strata.dsl.ir.Rational;

/** Terms for people. */
public final class TermText {
    private static final int LONGEST = 120;

    private final Function<Term, String> names;
    private final StringBuilder out = new StringBuilder();

    private TermText(Function<Term, String> names) {
        this.names = names;
    }

    /** Spells a term, cut short if it is long, given the names of symbols. */
    public static String show(Term term, Function<Term, String> names) {
        TermText text = new TermText(names);
        text.write(term);
        return text.out.length() > LONGEST && !term.isConstant()
                ? text.out.substring(0, LONGEST) + "..."
                : text.out.toString();
    }

    private static String number(Rational value) {
        return value.decimal().map(BigDecimal::toPlainString).orElse(value.numerator() + "/" + value.denominator());
    }

    private void write(Term term) {
        if (out.length() > LONGEST) {
            return;
        }
        switch (term.form()) {
            case CONSTANT ->
                out.append(
                        term.sort() == Sort.BOOL
                                ? Boolean.toString(term.value().signum() != 0)
                                : term.sort() == Sort.SINGLE
                                        ? Float.toString((float) term.floating())
                                        : term.sort() == Sort.DOUBLE
                                                ? Double.toString(term.floating())
                                                : number(term.value()));
            case SYMBOL -> out.append(names.apply(term));
            case CELL -> {
                write(term.argument(0));
                list(term.arguments().subList(1, 2), "[byte ", "", "]");
            }
            case SUM -> sum(term);
            case PRODUCT -> list(term.arguments(), "", "*", "");
            case AT_MOST -> list(term.arguments(), "", "", " <= 0");
            case ZERO -> list(term.arguments(), "", "", " == 0");
            case AND -> list(term.arguments(), "(", " && ", ")");
            case NOT -> list(term.arguments(), "!(", "", ")");
            default ->
                list(
                        term.arguments(),
                        (term.name().isEmpty() ? term.form().name().toLowerCase(Locale.ROOT) : term.name()) + "(",
                        ", ",
                        ")");
        }
    }

    private void sum(Term term) {
        out.append('(');
        for (int i = 0; i < term.numbers().size(); i++) {
            Rational factor = term.numbers().get(i);
            if (factor.signum() != 0) {
                out.append(factor.signum() < 0 ? (i == 0 ? "-" : " - ") : i == 0 ? "" : " + ");
                String size = number(factor.signum() < 0 ? factor.negate() : factor);
                if (i == term.arguments().size()) {
                    out.append(size);
                } else {
                    out.append(size.equals("1") ? "" : size + "*");
                    write(term.argument(i));
                }
            }
        }
        out.append(')');
    }

    private void list(List<Term> terms, String open, String between, String close) {
        out.append(open);
        for (int i = 0; i < terms.size(); i++) {
            out.append(i == 0 ? "" : between);
            write(terms.get(i));
        }
        out.append(close);
    }
}
