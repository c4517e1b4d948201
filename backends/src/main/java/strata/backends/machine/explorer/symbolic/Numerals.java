package strata.backends.machine.explorer.symbolic;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Rational;

/** Reads the numerals that C's {@code strtod} takes, without their signs. */
public final class Numerals {
    private static final Pattern DECIMAL = Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:e[+-]?([0-9]+))?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("0x(?:[0-9a-f]+\\.?[0-9a-f]*|\\.[0-9a-f]+)(p[+-]?[0-9]+)?");

    /** An exact real with a longer exponent would fill the heap. */
    private static final int EXPONENT_DIGITS = 4;

    private Numerals() {}

    /** The nearest float, or the exact real. */
    public static Optional<Term> value(String numeral, Sort sort) {
        String text = numeral.toLowerCase(Locale.ROOT);
        Matcher decimal = DECIMAL.matcher(text);
        if (decimal.matches()) {
            return sort.isFloat()
                    ? Optional.of(nearest(text, sort))
                    : sort == Sort.REAL
                                    && (decimal.group(1) == null
                                            || decimal.group(1).length() <= EXPONENT_DIGITS)
                            ? Optional.of(Terms.constant(sort, Rational.of(new BigDecimal(text))))
                            : Optional.empty();
        }
        Matcher hexadecimal = HEXADECIMAL.matcher(text);
        return hexadecimal.matches() && sort.isFloat()
                ? Optional.of(nearest(hexadecimal.group(1) == null ? text + "p0" : text, sort))
                : Optional.empty();
    }

    private static Term nearest(String text, Sort sort) {
        return Floats.of(sort, sort == Sort.SINGLE ? Float.parseFloat(text) : Double.parseDouble(text));
    }
}
