package strata.backends.smt;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;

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
