package strata.dsl.print;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Type;

/** Single and double precision numbers as people write them. Core's own literal gives the bits. */
public final class Decimals {
    private static final Pattern DECIMAL = Pattern.compile("NaN|-?(Infinity|[0-9]+(\\.[0-9]+)?([eE]-?[0-9]+)?)");

    private Decimals() {}

    /** The shortest decimal that reads back as this value, if it is such a number. */
    public static Optional<String> write(Expr value) {
        if (!(value instanceof Literal.Floating(BigInteger bits, Type.Floating format))) {
            return Optional.empty();
        }
        if (format.equals(Type.Floating.SINGLE)) {
            return Optional.of(Float.toString(Float.intBitsToFloat(bits.intValue())));
        }
        return format.equals(Type.Floating.DOUBLE)
                ? Optional.of(Double.toString(Double.longBitsToDouble(bits.longValue())))
                : Optional.empty();
    }

    public static Optional<Literal> read(String text, Type type) {
        if (!DECIMAL.matcher(text).matches()) {
            return Optional.empty();
        }
        if (type.equals(Type.Floating.SINGLE)) {
            return Optional.of(Literal.Floating.of(Float.parseFloat(text)));
        }
        return type.equals(Type.Floating.DOUBLE)
                ? Optional.of(Literal.Floating.of(Double.parseDouble(text)))
                : Optional.empty();
    }
}
