package strata.backends.smt;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Literals in SMT-LIB's spelling. */
final class Literals {
    private Literals() {}

    static String of(Literal literal) {
        return switch (literal) {
            case Literal.Bool(boolean value) -> Boolean.toString(value);
            case Literal.Int(BigInteger value) ->
                signed(value.signum(), value.abs().toString());
            case Literal.Real(Rational value) ->
                signed(
                        value.signum(),
                        value.denominator().equals(BigInteger.ONE)
                                ? value.numerator().abs() + ".0"
                                : "(/ " + value.numerator().abs() + ".0 " + value.denominator() + ".0)");
            case Literal.Bits(BigInteger value, int width) -> "(_ bv" + value + " " + width + ")";
            case Literal.Floating(BigInteger bits, Type.Floating format) -> {
                String digits =
                        bits.setBit(format.exponent() + format.significand()).toString(2);
                yield "(fp #b" + digits.charAt(1) + " #b" + digits.substring(2, 2 + format.exponent()) + " #b"
                        + digits.substring(2 + format.exponent()) + ")";
            }
            case Literal.Rounding mode -> mode.name();
            case Literal.Text(String value) ->
                value.codePoints().mapToObj(Literals::character).collect(joining("", "\"", "\""));
        };
    }

    private static String signed(int sign, String magnitude) {
        return sign < 0 ? "(- " + magnitude + ")" : magnitude;
    }

    private static String character(int code) {
        return code < ' ' || code > '~' || code == '\\' || code == '"'
                ? "\\u{" + Integer.toHexString(code) + "}"
                : Character.toString(code);
    }
}
